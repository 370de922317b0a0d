package org.vereda.planar.overlay;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.GroundScale;
import org.vereda.planar.tiles.Box;

/** Area, perimeter and centroid as sums over pieces of boundary, by Green's theorem. */
final class MeasureSums implements PieceConsumer {
  private final GroundPatch ground;
  private final double originX;
  private final double originY;
  private final double unit;
  private final double perUnit;

  // On the map, from the origin, in a unit in which cubes neither overflow nor underflow.
  private double area;
  private double momentX;
  private double momentY;

  private double groundArea;
  private double groundPerimeter;

  private MeasureSums(Box bounds, GroundPatch ground) {
    this.ground = ground;
    originX = bounds.minX() + bounds.width() / 2;
    originY = bounds.minY() + bounds.height() / 2;
    unit = Math.scalb(1.0, Math.getExponent(bounds.width() + bounds.height()));
    perUnit = 1 / unit;
  }

  static Measure of(Boundary boundary, GroundScale scale) {
    Box bounds = boundary.bounds();
    GroundPatch ground = new GroundPatch(scale, bounds);
    return total(boundary.collect(() -> new MeasureSums(bounds, ground)));
  }

  static Measure of(Stream<LineSegment> pieces, Box bounds, GroundScale scale) {
    MeasureSums sums = new MeasureSums(bounds, new GroundPatch(scale, bounds));
    pieces.forEachOrdered(piece -> sums.accept(piece.p0.x, piece.p0.y, piece.p1.x, piece.p1.y));
    return total(List.of(sums));
  }

  private static Measure total(List<MeasureSums> parts) {
    MeasureSums first = parts.get(0);
    double area = parts.stream().mapToDouble(part -> part.area).sum();
    double perimeter = parts.stream().mapToDouble(part -> part.groundPerimeter).sum();
    if (area <= 0) {
      return new Measure(0, 0, Double.NaN, Double.NaN);
    }
    double x =
        first.originX + first.unit * (parts.stream().mapToDouble(p -> p.momentX).sum() / area);
    double y =
        first.originY + first.unit * (parts.stream().mapToDouble(p -> p.momentY).sum() / area);
    return new Measure(parts.stream().mapToDouble(part -> part.groundArea).sum(), perimeter, x, y);
  }

  @Override
  public void accept(double startX, double startY, double endX, double endY) {
    double x0 = (startX - originX) * perUnit;
    double y0 = (startY - originY) * perUnit;
    double x1 = (endX - originX) * perUnit;
    double y1 = (endY - originY) * perUnit;
    double dx = x1 - x0;
    double dy = y1 - y0;
    area += dy * (x0 + x1) / 2;
    momentX += dy * (x0 * x0 + x0 * x1 + x1 * x1) / 6;
    momentY -= dx * (y0 * y0 + y0 * y1 + y1 * y1) / 6;
    groundArea += ground.areaUnder(startX, startY, endX, endY);
    groundPerimeter += ground.length(startX, startY, endX, endY);
  }
}
