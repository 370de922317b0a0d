package org.vereda.planar.overlay;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.BoxIndex;

/**
 * A region that many polygons are cut by, such as a country. It is read and indexed once, so a cut
 * costs only what lies near that polygon. Results are as {@link Overlay}'s with the region made
 * valid. Any number of threads may use it.
 *
 * <pre>{@code
 * PreparedOperand land = PreparedOperand.of(Overlay.of(provinces));
 * List<MultiPolygon> dry = cells.stream().map(land::intersection).toList();
 * }</pre>
 */
public final class PreparedOperand {
  private final Segments edges = new Segments();
  private final BoxIndex index;

  private PreparedOperand(MultiPolygon region) {
    for (Object ring : LinearComponentExtracter.getLines(region)) {
      Coordinate[] points = ((LineString) ring).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        edges.add(points[i - 1].x, points[i - 1].y, points[i].x, points[i].y);
      }
    }
    index = edges.index();
  }

  public static PreparedOperand of(Overlay region) {
    return new PreparedOperand(region.polygons());
  }

  /** What some polygons, filled even-odd, cover of the region. */
  public MultiPolygon intersection(Geometry polygons) {
    return cut(polygons, Operation.INTERSECTION);
  }

  /** What they cover outside the region. */
  public MultiPolygon difference(Geometry polygons) {
    return cut(polygons, Operation.DIFFERENCE);
  }

  private MultiPolygon cut(Geometry polygons, Operation operation) {
    Selection selection = new Selection(FillRule.EVEN_ODD, 1, operation);
    Chains chains =
        SharedEdges.read(
            PolygonReader.polygons(List.of(polygons)), 0, FillRule.EVEN_ODD, Progress.NONE);
    GroupEnvelopes envelopes = new GroupEnvelopes(chains);
    Cell cell = Cell.around(chains, envelopes, envelopes.bounds(), selection);
    IntList near = new IntList();
    index.forEach(cell.reach(), near::add);
    int[] inRingOrder = near.toArray();
    Arrays.sort(inRingOrder);
    int firstOfB = chains.size();
    for (int edge : inRingOrder) {
      chains.addEdge(
          edges.startX(edge),
          edges.startY(edge),
          edges.endX(edge),
          edges.endY(edge),
          1,
          RingGroup.merged(1));
    }
    cell.addMergedOfB(firstOfB, winding(cell.reach().minX(), cell.reach().minY()));
    Segments pieces = new Boundary(chains, selection, cell).segments(found -> {});
    return PolygonAssembler.assemble(
        Rounding.clean(pieces, 0, 0, chains::forEachVertex, Progress.NONE),
        Overlay.factoryLike(List.of(polygons)));
  }

  private int winding(double x, double y) {
    int[] winding = {0};
    index.forEach(
        new Box(x, Double.NEGATIVE_INFINITY, x, y),
        edge -> winding[0] += edges.weightUnder(edge, x, y));
    return winding[0];
  }
}
