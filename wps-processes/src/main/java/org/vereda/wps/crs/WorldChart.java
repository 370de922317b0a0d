package org.vereda.wps.crs;

import java.util.ArrayList;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.projection.MapProjection;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.circles.Ellipsoid;

/**
 * Carries shapes that may span the world from degrees, on a CRS's own datum, into that CRS. Their
 * edges are straight in degrees, and they are cut at the meridian opposite the central one.
 */
public final class WorldChart {
  /** Degrees. It keeps a point on the edge of the map from rolling over to the other side. */
  private static final double NUDGE = 1e-10;

  /** Where a projection such as Mercator's, which cannot show a pole, is cut off. */
  private static final double LAST_LATITUDE = 89.9;

  private static final int MOST_HALVINGS = 20;

  private final String input;
  private final String name;
  private final Reprojection toDegrees;
  private final Reprojection toMap;
  private final Spheroid spheroid;
  private final double centralMeridian;

  /** The extent is that of the data, which tells longitudes from 0 to 360 from the usual ones. */
  public WorldChart(String input, CoordinateReferenceSystem crs, Envelope extent) {
    this.input = input;
    name = Systems.name(crs);
    GeographicCRS base = crs instanceof ProjectedCRS it ? it.getBaseCRS() : (GeographicCRS) crs;
    spheroid = Spheroid.of(base);
    toDegrees =
        Reprojection.between(
            input,
            crs,
            new DefaultGeographicCRS(base.getDatum(), DefaultEllipsoidalCS.GEODETIC_2D));
    toMap = toDegrees.inverse();
    centralMeridian =
        crs instanceof ProjectedCRS projected
            ? centralMeridian(projected)
            : isInDegrees() && extent.getMaxX() > 180.001 ? 180 : 0;
  }

  private static double centralMeridian(ProjectedCRS crs) {
    MapProjection projection = CRS.getMapProjection(crs);
    if (projection != null) {
      for (GeneralParameterValue value : projection.getParameterValues().values()) {
        String code = value.getDescriptor().getName().getCode();
        if (code.equals("central_meridian") || code.equals("longitude_of_center")) {
          return ((ParameterValue<?>) value).doubleValue();
        }
      }
    }
    return 0;
  }

  public double centralMeridian() {
    return centralMeridian;
  }

  public Ellipsoid ellipsoid() {
    return new Ellipsoid(spheroid.radius(), 1 - Math.sqrt(1 - spheroid.eccentricitySquared()));
  }

  public Geodesic geodesic() {
    return new Geodesic(spheroid.radius(), 1 - Math.sqrt(1 - spheroid.eccentricitySquared()));
  }

  public CoordinateReferenceSystem degreesCrs() {
    return toDegrees.target();
  }

  /** A copy in degrees, vertex for vertex. */
  public Geometry degrees(Geometry onMap) {
    return toDegrees.apply(onMap);
  }

  /** Whether map coordinates are those degrees already. */
  public boolean isInDegrees() {
    return toDegrees.isIdentity();
  }

  /** Longitude and latitude, or NaN for a position that is off the map. */
  public double[] degrees(double x, double y) {
    double[] position = {x, y};
    toDegrees.move(position);
    return position;
  }

  /** A box in degrees with room to spare around a box on the map. */
  public Envelope cover(Envelope box) {
    Envelope cover = toDegrees.cover(box);
    cover.expandBy(cover.getWidth() / 8, cover.getHeight() / 8);
    for (int pole = -90; pole <= 90; pole += 180) {
      Coordinate at = place(centralMeridian, pole);
      if (box.contains(at)) {
        cover.expandToInclude(centralMeridian - 180, pole);
        cover.expandToInclude(centralMeridian + 180, pole);
      }
    }
    if (cover.getMinX() < centralMeridian - 180 || cover.getMaxX() > centralMeridian + 180) {
      cover.init(centralMeridian - 180, centralMeridian + 180, cover.getMinY(), cover.getMaxY());
    }
    return cover;
  }

  /**
   * A copy on the map, with vertices added until no edge strays by more than so many metres or such
   * a fraction of its length. Polygons may come out invalid.
   */
  public Geometry project(Geometry degrees, double metres, double fraction, Progress progress) {
    return new GeometryEditor()
        .edit(
            degrees,
            new GeometryEditor.CoordinateOperation() {
              @Override
              public Coordinate[] edit(Coordinate[] line, Geometry part) {
                Densifier densifier = new Densifier(metres, fraction);
                for (int i = 0; i < line.length; i++) {
                  progress.report(0);
                  densifier.draw(line[Math.max(i - 1, 0)], line[i], project(line[i]), 0);
                }
                return densifier.drawn.toArray(Coordinate[]::new);
              }
            });
  }

  private Coordinate project(Coordinate degrees) {
    double offset = degrees.x - centralMeridian;
    Coordinate at =
        place(centralMeridian + Math.max(NUDGE - 180, Math.min(offset, 180 - NUDGE)), degrees.y);
    if (offset > 180 - NUDGE) {
      // On a polar map the two sides of the cut are one line, and must meet to the bit.
      Coordinate other = place(centralMeridian + NUDGE - 180, degrees.y);
      at = other.distance(at) < 1e-9 * spheroid.radius() ? other : at;
    }
    if (!at.isValid()) {
      throw new BadInputException(
          "%s: the result reaches ground that %s cannot show. Use a layer in degrees."
              .formatted(input, name));
    }
    return at;
  }

  private Coordinate place(double longitude, double latitude) {
    double[] position = {Math.IEEEremainder(longitude, 360), latitude};
    toMap.move(position);
    boolean polar = Math.abs(latitude) > LAST_LATITUDE;
    if (polar && !showsPole(Math.copySign(90, latitude))) {
      return place(longitude, Math.copySign(LAST_LATITUDE, latitude));
    }
    return new Coordinate(position[0], position[1]);
  }

  private boolean showsPole(double latitude) {
    double[] pole = {centralMeridian, latitude};
    toMap.move(pole);
    return Math.abs(pole[0]) + Math.abs(pole[1]) < 20 * spheroid.radius();
  }

  private final class Densifier {
    private final double metres;
    private final double fraction;
    private final List<Coordinate> drawn = new ArrayList<>();

    Densifier(double metres, double fraction) {
      this.metres = metres;
      this.fraction = fraction;
    }

    void draw(Coordinate from, Coordinate to, Coordinate end, int halvings) {
      if (!drawn.isEmpty() && halvings < MOST_HALVINGS) {
        Coordinate start = drawn.get(drawn.size() - 1);
        Coordinate half = new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
        Coordinate middle = project(half);
        double east = (to.x - from.x) * Math.cos(Math.toRadians(half.y));
        double length = spheroid.radius() * Math.toRadians(Math.hypot(east, to.y - from.y));
        double stray = Distance.pointToSegment(middle, start, end);
        if (length > 1e-3 && stray > Math.min(fraction, metres / length) * start.distance(end)) {
          draw(from, half, middle, halvings + 1);
          draw(half, to, end, halvings + 1);
          return;
        }
      }
      drawn.add(end);
    }
  }
}
