package org.vereda.terrain.survey;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.draft.Inserter;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Tin;

/**
 * Finds the terraces that a triangulation of contours leaves wherever one bends back on itself, and
 * gives each a {@link MedialAxis}. A flat that a breakline bounds, such as a lake, is meant to be
 * one.
 */
final class FlatTriangles {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private FlatTriangles() {}

  static void relieve(MutableTin draft, List<Coordinate[]> contours, Progress progress) {
    if (contours.isEmpty()) {
      return;
    }
    LineString[] lines =
        contours.stream().map(FACTORY::createLineString).toArray(LineString[]::new);
    IndexedFacetDistance index = new IndexedFacetDistance(FACTORY.createMultiLineString(lines));
    List<MedialAxis.Knot> knots = new ArrayList<>();
    BitSet flat = flatFaces(draft);
    for (int seed = flat.nextSetBit(0); seed >= 0; seed = flat.nextSetBit(seed)) {
      progress.report((double) seed / draft.faceCount());
      IntList terrace = take(draft, seed, flat);
      if (!hasBreakline(draft, terrace)) {
        knots.addAll(
            new MedialAxis(draft, terrace, point -> index.distance(FACTORY.createPoint(point)))
                .knots());
      }
    }
    Inserter inserter = new Inserter(draft);
    for (MedialAxis.Knot knot : knots) {
      progress.report(1);
      int fresh = draft.vertexCount();
      if (inserter.insert(knot.place().x, knot.place().y, knot.face()) == fresh) {
        draft.setHeight(fresh, knot.height());
      }
    }
  }

  /** The level faces whose corners are all on contours. */
  private static BitSet flatFaces(MutableTin draft) {
    BitSet onContour = new BitSet();
    for (int edge = 0; edge < 3 * draft.faceCount(); edge++) {
      if ((draft.label(edge) & Label.CONTOUR) != 0) {
        onContour.set(draft.origin(edge));
        onContour.set(draft.target(edge));
      }
    }
    BitSet flat = new BitSet();
    flat.set(0, draft.faceCount());
    for (int edge = 0; edge < 3 * draft.faceCount(); edge++) {
      int corner = draft.origin(edge);
      if (!onContour.get(corner) || draft.z(corner) != draft.z(draft.target(edge))) {
        flat.clear(Tin.face(edge));
      }
    }
    return flat;
  }

  /** Takes from the flat faces those that free edges join to one of them. */
  private static IntList take(MutableTin draft, int seed, BitSet flat) {
    IntList terrace = new IntList();
    terrace.add(seed);
    flat.clear(seed);
    for (int i = 0; i < terrace.size(); i++) {
      for (int edge = 3 * terrace.get(i), end = edge + 3; edge < end; edge++) {
        int neighbour = draft.isFixed(edge) ? NONE : Tin.face(draft.twin(edge));
        if (neighbour != NONE && flat.get(neighbour)) {
          flat.clear(neighbour);
          terrace.add(neighbour);
        }
      }
    }
    return terrace;
  }

  private static boolean hasBreakline(MutableTin draft, IntList terrace) {
    for (int side = 0; side < 3 * terrace.size(); side++) {
      if ((draft.label(Tin.halfEdge(terrace.get(side / 3), side % 3)) & Label.BREAKLINE) != 0) {
        return true;
      }
    }
    return false;
  }
}
