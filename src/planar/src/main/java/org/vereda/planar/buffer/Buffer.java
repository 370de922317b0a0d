package org.vereda.planar.buffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PointExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.vereda.Progress;
import org.vereda.planar.circles.Deviation;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Operation;
import org.vereda.planar.overlay.Overlay;

/**
 * Draws buffers as polygons that overlap themselves and each other, for an overlay to unite under
 * the non-zero rule. No cleaning is tried on the way, so none can go wrong.
 *
 * @param meter told how many more vertices have been drawn
 */
public record Buffer(
    BufferSurface surface, Deviation deviation, FillRule fillRule, IntConsumer meter) {
  /** An overlay drops what another polygon covers, so a long line is quicker in short runs. */
  private static final int EDGES_PER_RUN = 24;

  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** A negative distance shrinks polygons, and leaves nothing of lines and points. */
  public Geometry around(Geometry geometry, double metres, Progress progress) {
    List<Geometry> polygons = new ArrayList<>();
    List<Geometry> sources = new ArrayList<>();
    PolygonExtracter.getPolygons(geometry, polygons);
    MultiPolygon inside =
        Overlay.of(polygons).withFillRule(fillRule).withProgress(progress).polygons();
    LinearComponentExtracter.getLines(surface.border(inside), sources);
    if (metres > 0) {
      LineStringExtracter.getLines(geometry, sources);
      PointExtracter.getPoints(geometry, sources);
    }
    List<Geometry> drawn = new ArrayList<>();
    for (Geometry source : metres == 0 ? List.<Geometry>of() : sources) {
      Coordinate[] line = CoordinateArrays.removeRepeatedPoints(source.getCoordinates());
      for (int first = 0; first < line.length - (first == 0 ? 0 : 1); first += EDGES_PER_RUN) {
        progress.report(0);
        Coordinate[] run =
            Arrays.copyOfRange(line, first, Math.min(line.length, first + EDGES_PER_RUN + 1));
        Coordinate[] ring = new OffsetRing(surface, Math.abs(metres), deviation, meter).around(run);
        drawn.add(surface.onMap(FACTORY.createPolygon(ring)));
      }
    }
    if (metres < 0) {
      return Overlay.of(List.of(inside), Operation.DIFFERENCE, drawn)
          .withFillRule(FillRule.NON_ZERO)
          .withProgress(progress)
          .polygons();
    }
    drawn.add(inside);
    return FACTORY.createGeometryCollection(drawn.toArray(Geometry[]::new));
  }
}
