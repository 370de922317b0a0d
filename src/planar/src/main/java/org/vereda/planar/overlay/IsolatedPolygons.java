package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.BoxIndex;
import org.vereda.planar.tiles.Parallel;

/**
 * Takes the small simple polygons that are near no other out of an overlay. Each is a part of the
 * result just as it is, or else no part of it. Most of a layer of buildings goes this way.
 */
final class IsolatedPolygons {
  /** With fewer polygons, looking costs more than it saves. */
  private static final int FEWEST = 64;

  private static final int SAMPLE = 64;
  private static final int POLYGONS_PER_TASK = 4096;

  /** What is left of the operands. */
  final List<Polygon> a;

  final List<Polygon> b;

  /** The rings that go straight to the result. */
  final List<TracedRing> rings = new ArrayList<>();

  IsolatedPolygons(
      List<Polygon> allOfA,
      List<Polygon> allOfB,
      Selection selection,
      GeometryFactory factory,
      Progress progress) {
    List<Polygon> all = new ArrayList<>(allOfA);
    all.addAll(allOfB);
    if (all.size() < FEWEST || !seemSmallAndSparse(all)) {
      a = allOfA;
      b = allOfB;
      return;
    }
    TracedRing[][] found = find(all, selection.fillRule(), factory, progress);
    a = share(allOfA, found, 0, selection.keeps(1, 0));
    b = share(allOfB, found, allOfA.size(), selection.keeps(0, 1));
  }

  private List<Polygon> share(
      List<Polygon> polygons, TracedRing[][] found, int first, boolean kept) {
    List<Polygon> rest = new ArrayList<>();
    for (int i = 0; i < polygons.size(); i++) {
      if (found[first + i].length == 0) {
        rest.add(polygons.get(i));
      } else if (kept) {
        Collections.addAll(rings, found[first + i]);
      }
    }
    return rest;
  }

  private static boolean seemSmallAndSparse(List<Polygon> polygons) {
    int small = 0;
    double covered = 0;
    Envelope bounds = new Envelope();
    for (int i = 0; i < SAMPLE; i++) {
      Polygon polygon = polygons.get((int) (i * 0.618034 % 1 * polygons.size()));
      if (SmallRings.isSmall(polygon)) {
        Envelope box = Overlay.extent(polygon);
        small++;
        covered += box.getArea();
        bounds.expandToInclude(box);
      }
    }
    return small > SAMPLE / 2 && covered / small * polygons.size() < bounds.getArea() / 2;
  }

  /** By polygon: its rings if it is isolated, and else none. */
  private static TracedRing[][] find(
      List<Polygon> polygons, FillRule fillRule, GeometryFactory factory, Progress progress) {
    double[] boxes = PolygonReader.boxes(polygons);
    double clearance = SmallRings.clearance(Box.around(boxes, 0, 2 * polygons.size()));
    BoxIndex index = new BoxIndex(boxes);
    boolean[] crowded = new boolean[polygons.size()];
    Parallel.inBatches(
        crowded.length,
        POLYGONS_PER_TASK,
        (from, to) -> {
          progress.report(0.5 * to / crowded.length);
          for (int place = from; place < to; place++) {
            crowded[index.inSpatialOrder(place)] = index.hasNeighbour(place, clearance);
          }
        });
    TracedRing[][] found = new TracedRing[polygons.size()][];
    Parallel.inBatches(
        found.length,
        POLYGONS_PER_TASK,
        (from, to) -> {
          progress.report(0.5 + 0.5 * to / found.length);
          SmallRings small = new SmallRings(fillRule);
          for (int i = from; i < to; i++) {
            boolean isolated = !crowded[i] && small.load(List.of(polygons.get(i)), clearance);
            found[i] = new TracedRing[isolated ? small.ringCount() : 0];
            Arrays.setAll(found[i], ring -> small.trace(ring, factory));
          }
        });
    return found;
  }
}
