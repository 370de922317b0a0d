package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.PreparedOperand;

/**
 * Divides ground among circles. A point goes to the circle that it has the least power to: its
 * squared distance from the centre less the squared radius. Equal radii give the Voronoi diagram.
 *
 * <p>On the globe the power is -cos(distance) / cos(radius), so that borders are great circles
 * through the circles' crossings.
 */
public final class PowerDiagram {
  private PowerDiagram() {}

  /** The ground of the circle at one position in the input. */
  public record Cell(int circle, MultiPolygon polygons) {}

  /** The cells within the box around the circles. */
  public static List<Cell> of(Circles circles) {
    return of(circles, Shapes.FACTORY.toGeometry(circles.envelope()), Progress.NONE);
  }

  /**
   * The cells within some valid polygons, which they tile, in the order of their circles. A circle
   * may have none. Of equal circles, the first has it.
   */
  public static List<Cell> of(Circles circles, Geometry clip, Progress progress) {
    List<Cell> cells = new ArrayList<>();
    if (circles.size() > 0 && clip.getArea() > 0) {
      PreparedOperand region = PreparedOperand.of(Overlay.of(List.of(clip)));
      circles.forEachCell(
          clip.getEnvelopeInternal(),
          progress,
          (circle, cell) -> cells.add(new Cell(circle, region.intersection(cell))));
      cells.removeIf(cell -> cell.polygons().isEmpty());
    }
    return cells;
  }
}
