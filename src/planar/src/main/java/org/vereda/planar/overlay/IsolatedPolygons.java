package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

  /** The shells that go straight to the result. */
  final List<TracedRing> shells = new ArrayList<>();

  IsolatedPolygons(
      List<Polygon> allOfA,
      List<Polygon> allOfB,
      Selection selection,
      GeometryFactory factory,
      Progress progress) {
    @Nullable TracedRing[] rings = new TracedRing[0];
    if (allOfA.size() + allOfB.size() >= FEWEST) {
      List<Polygon> all = new ArrayList<>(allOfA);
      all.addAll(allOfB);
      rings = areOftenSmall(all) ? find(all, factory, progress) : rings;
    }
    a = rings.length == 0 ? allOfA : share(allOfA, rings, 0, selection.keeps(1, 0));
    b = rings.length == 0 ? allOfB : share(allOfB, rings, allOfA.size(), selection.keeps(0, 1));
  }

  private List<Polygon> share(
      List<Polygon> polygons, @Nullable TracedRing[] rings, int first, boolean kept) {
    List<Polygon> rest = new ArrayList<>();
    for (int i = 0; i < polygons.size(); i++) {
      TracedRing ring = rings[first + i];
      if (ring == null) {
        rest.add(polygons.get(i));
      } else if (kept) {
        shells.add(ring);
      }
    }
    return rest;
  }

  private static boolean areOftenSmall(List<Polygon> polygons) {
    int small = 0;
    for (int i = 0; i < SAMPLE; i++) {
      small += SimpleRing.isSmall(polygons.get(i * (polygons.size() / SAMPLE))) ? 1 : 0;
    }
    return small > SAMPLE / 2;
  }

  /** By polygon: its shell if it is isolated, and else null. Empty if the layer is too dense. */
  private static @Nullable TracedRing[] find(
      List<Polygon> polygons, GeometryFactory factory, Progress progress) {
    double[] boxes = PolygonReader.boxes(polygons);
    Box bounds = Box.around(boxes, 0, 2 * polygons.size());
    double covered = 0;
    for (int at = 0; at < boxes.length; at += 4) {
      covered += (boxes[at + 2] - boxes[at]) * (boxes[at + 3] - boxes[at + 1]);
    }
    if (covered > bounds.width() * bounds.height() / 2) {
      return new TracedRing[0];
    }
    double clearance = SimpleRing.clearance(bounds);
    BoxIndex index = new BoxIndex(boxes);
    boolean[] crowded = new boolean[polygons.size()];
    Parallel.inBatches(
        crowded.length,
        POLYGONS_PER_TASK,
        (from, to) -> {
          progress.report(0.5 * to / crowded.length);
          for (int place = from; place < to; place++) {
            int polygon = index.inSpatialOrder(place);
            Box near = Box.around(boxes, 2 * polygon, 2 * polygon + 2).grown(clearance);
            crowded[polygon] = index.anyMatch(near, other -> other != polygon);
          }
        });
    @Nullable TracedRing[] rings = new TracedRing[polygons.size()];
    Parallel.inBatches(
        rings.length,
        POLYGONS_PER_TASK,
        (from, to) -> {
          progress.report(0.5 + 0.5 * to / rings.length);
          SimpleRing simple = new SimpleRing(clearance);
          for (int i = from; i < to; i++) {
            rings[i] = !crowded[i] && simple.load(polygons.get(i)) ? simple.shell(factory) : null;
          }
        });
    return rings;
  }
}
