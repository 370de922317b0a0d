package org.vereda.wps.terrain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.vereda.GroundScale;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.process.Job;

/** Moves onto the terrain what just misses it, and says where the rest is. */
final class Placement {
  /** Metres by which rounding in a file may push a point over the rim: 8 decimals of a degree. */
  private static final double ROUNDING = 0.002;

  private static final String[] COMPASS = {
    "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"
  };

  private final Tin tin;
  private final GroundScale scale;
  private final Optional<Grid> dem;
  private final double rounding;

  Placement(Job job, Terrain terrain) {
    tin = terrain.tin();
    scale = terrain.scale();
    dem = job.get(Surface.DEM);
    rounding = Surface.inMapUnits(terrain, ROUNDING);
  }

  /**
   * A copy whose vertices are moved onto the surface where they miss it by less than their cell.
   */
  Geometry settle(Geometry geometry) {
    Geometry copy = geometry.copy();
    copy.apply(
        new CoordinateSequenceFilter() {
          @Override
          public void filter(CoordinateSequence points, int i) {
            Coordinate settled = settle(points.getX(i), points.getY(i));
            points.setOrdinate(i, CoordinateSequence.X, settled.x);
            points.setOrdinate(i, CoordinateSequence.Y, settled.y);
          }

          @Override
          public boolean isDone() {
            return false;
          }

          @Override
          public boolean isGeometryChanged() {
            return true;
          }
        });
    return copy;
  }

  /** Why a position cannot be travelled from, and the cure. It goes on from the feature's name. */
  String whereIs(Coordinate point) {
    if (touches(point)) {
      return "lies inside a barrier. Move it out";
    }
    Envelope extent = dem.map(Grid::extent).orElseGet(tin::extent);
    double dx = point.x - Math.max(extent.getMinX(), Math.min(extent.getMaxX(), point.x));
    double dy = point.y - Math.max(extent.getMinY(), Math.min(extent.getMaxY(), point.y));
    if (dx == 0 && dy == 0) {
      return dem.isPresent()
          ? "lies on or amid no-data in the dem. Move it"
          : "lies outside the terrain, where no triangle covers it. Move it";
    }
    GroundScale.Local local = scale.at(point.x - dx, point.y - dy);
    int octant = (int) Math.round(Math.atan2(dx, dy) / (Math.PI / 4)) & 7;
    return "lies %s %s of the terrain, which spans x %s to %s and y %s to %s. Check its CRS"
        .formatted(
            distance(local.length(dx, dy)),
            COMPASS[octant],
            Numbers.show(extent.getMinX()),
            Numbers.show(extent.getMaxX()),
            Numbers.show(extent.getMinY()),
            Numbers.show(extent.getMaxY()));
  }

  /**
   * Where a line leaves the terrain, and the cure, if it does. It goes on from the feature's name.
   */
  Optional<String> whereLeaves(LineString line) {
    Coordinate start = line.getCoordinateN(0);
    Drape pen = new Drape(tin, tin.blur(), start.x, start.y);
    for (Coordinate point : line.getCoordinates()) {
      if (!touches(point)) {
        return Optional.of("has a vertex at " + show(point) + " that " + whereIs(point));
      }
      pen.drawOverGapsTo(point.x, point.y);
    }
    // The pen steps over walls too, but they leave no gap.
    List<Leg> legs = new ArrayList<>(pen.legs());
    Coordinate end = line.getEndPoint().getCoordinate();
    legs.add(Leg.at(Tin.NONE, end.x, end.y));
    Coordinate reached = start;
    for (Leg leg : legs) {
      if (reached.distance(new Coordinate(leg.fromX(), leg.fromY())) > rounding) {
        return Optional.of("runs off the terrain at " + show(reached) + ". Lead it round the gap");
      }
      reached = new Coordinate(leg.toX(), leg.toY());
    }
    return Optional.empty();
  }

  static String show(Coordinate point) {
    return "(" + Numbers.show(point.x) + ", " + Numbers.show(point.y) + ")";
  }

  private boolean touches(Coordinate point) {
    return !Drape.facesAt(tin, tin.blur(), point.x, point.y).isEmpty();
  }

  private Coordinate settle(double x, double y) {
    Coordinate given = new Coordinate(x, y);
    if (tin.locate(x, y) != Tin.NONE) {
      return given;
    }
    double reach = reach(x, y);
    List<Coordinate> feet = new ArrayList<>();
    tin.forEachFaceNear(
        new Envelope(x - reach, x + reach, y - reach, y + reach),
        face -> {
          for (int corner = 0; corner < 3; corner++) {
            Leg edge = Leg.of(tin, Tin.halfEdge(face, corner));
            double share = edge.nearest(x, y);
            feet.add(new Coordinate(edge.x(share), edge.y(share)));
          }
        });
    return feet.stream()
        .min(Comparator.comparingDouble(given::distance))
        .filter(foot -> given.distance(foot) <= reach)
        .orElse(given);
  }

  /** How far a point may be moved: to the centre of its cell if that has a height, else hardly. */
  private double reach(double x, double y) {
    return rounding
        + dem.filter(grid -> hasHeight(grid, x, y, rounding))
            .map(Placement::halfDiagonal)
            .orElse(0.0);
  }

  /**
   * A point on the line between cells, or on the raster's outer edge, is in all that it touches.
   */
  private static boolean hasHeight(Grid grid, double x, double y, double slack) {
    return !Double.isNaN(grid.valueAt(x - slack, y - slack))
        || !Double.isNaN(grid.valueAt(x + slack, y - slack))
        || !Double.isNaN(grid.valueAt(x - slack, y + slack))
        || !Double.isNaN(grid.valueAt(x + slack, y + slack));
  }

  private static double halfDiagonal(Grid grid) {
    return Math.hypot(grid.frame().cellWidth(), grid.frame().cellHeight()) / 2;
  }

  private static String distance(double metres) {
    return metres < 1000
        ? String.format(Locale.ROOT, "%.3g m", metres)
        : String.format(Locale.ROOT, "%.1f km", metres / 1000);
  }
}
