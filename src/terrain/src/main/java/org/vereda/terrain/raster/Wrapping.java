package org.vereda.terrain.raster;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Lays a map in degrees out over the antimeridian.
 *
 * <p>A longitude means the same after any whole turn, so a shape is put wherever it meets the
 * terrain. A raster that spans the globe is repeated once on each side. Results are then cut back
 * to the middle turn.
 *
 * @param turn 360 degrees in map units, or 0 for a map that is not in degrees
 * @param home the raster's own frame
 */
public record Wrapping(double turn, RasterFrame home) {
  /** The box of the whole plane. */
  public static final Envelope EVERYWHERE =
      new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE);

  /** Whether the raster spans the globe. */
  public boolean wraps() {
    return period(home) > 0;
  }

  /** A raster on this map, moved or repeated so that it lies under the terrain. */
  public RasterSource spread(RasterSource raster) {
    RasterFrame own = raster.frame();
    int period = period(own);
    double turns =
        turn == 0 ? 0 : Math.rint((home.extent().centre().x - own.extent().centre().x) / turn);
    if (period == 0 && (turns == 0 || own.extent().intersects(home.extent()))) {
      return raster;
    }
    RasterFrame moved =
        new RasterFrame(
            own.columns(),
            own.rows(),
            own.west() + turns * turn,
            own.north(),
            own.cellWidth(),
            own.cellHeight());
    RasterFrame frame = moved.window(-period, 0, own.columns() + 2 * period, own.rows());
    return RasterSource.of(
        frame,
        (column, row, columns, rows) -> {
          double[] cells = new double[columns * rows];
          for (int done = 0; done < columns; ) {
            int first = period == 0 ? column : (column + done) % period;
            int width = period == 0 ? columns : Math.min(columns - done, period - first);
            double[] part = raster.read(first, row, width, rows);
            for (int line = 0; line < rows; line++) {
              System.arraycopy(part, line * width, cells, line * columns + done, width);
            }
            done += width;
          }
          return cells;
        });
  }

  /** The copies of a shape that meet the terrain, or else the shape itself. */
  public Geometry copies(Geometry shape) {
    Envelope terrain = home.extent();
    terrain.expandBy(wraps() ? turn : 0, 0);
    List<Geometry> copies = new ArrayList<>();
    for (int turns = -2; turns <= 2 && turn > 0; turns++) {
      Envelope box = shape.getEnvelopeInternal();
      box.translate(turns * turn, 0);
      if (box.intersects(terrain)) {
        copies.add(turned(shape, turns * turn));
      }
    }
    return copies.isEmpty()
        ? shape
        : copies.size() == 1
            ? copies.get(0)
            : shape.getFactory().createGeometryCollection(copies.toArray(Geometry[]::new));
  }

  /**
   * A shape, moved by whole turns so that it starts on the raster. A line runs on past its edge.
   */
  public Geometry atHome(Geometry shape) {
    Coordinate start = shape.getCoordinate();
    return turn == 0 || start == null
        ? shape
        : turned(
            shape, turn * Math.rint((home.extent().centre().x - start.x) / turn * (1 - 1e-12)));
  }

  /**
   * A line whose edges go the short way, where the long way would lead round the globe or off the
   * map.
   */
  public LineString unwrapped(LineString line) {
    Coordinate[] points = CoordinateArrays.copyDeep(line.getCoordinates());
    for (int i = 1; i < points.length && (wraps() || home.extent().getWidth() <= turn / 2); i++) {
      points[i].x -= turn * Math.rint((points[i].x - points[i - 1].x) / turn);
    }
    return line.getFactory().createLineString(points);
  }

  /** The part of the map that results are cut back to. */
  public Envelope shown() {
    return wraps() ? new Envelope(home.west(), home.west() + turn, -turn, turn) : EVERYWHERE;
  }

  /** The part of a valid shape that lies on the middle turn, in its own dimension. */
  public Geometry clipped(Geometry shape) {
    if (!wraps()) {
      return shape;
    }
    Geometry inside =
        OverlayNGRobust.overlay(
            shape, shape.getFactory().toGeometry(shown()), OverlayNG.INTERSECTION);
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < inside.getNumGeometries(); i++) {
      if (inside.getGeometryN(i).getDimension() == shape.getDimension()
          && !inside.getGeometryN(i).isEmpty()) {
        parts.add(inside.getGeometryN(i));
      }
    }
    return shape.getFactory().buildGeometry(parts);
  }

  /** The columns in one turn, or 0. A grid may hold its first column again as its last. */
  private int period(RasterFrame frame) {
    double columns = turn / frame.cellWidth();
    long whole = Math.round(columns);
    return Math.abs(columns - whole) < 1e-2
            && whole > 1
            && (frame.columns() == whole || frame.columns() == whole + 1)
        ? (int) whole
        : 0;
  }

  /** A shape, moved east by so many degrees. */
  public static Geometry turned(Geometry shape, double degrees) {
    return degrees == 0
        ? shape
        : AffineTransformation.translationInstance(degrees, 0).transform(shape);
  }
}
