package org.vereda.terrain.wavefront;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** Places Steiner points on the edges near sites, at a spacing in proportion to their distance. */
final class Grading {
  /** No interval is shorter than this share of its edge, which a float still resolves. */
  private static final double SHORTEST = 1e-5;

  private Grading() {}

  /** The shares at which the points lie, for each owning half-edge that is not evenly cut. */
  static Map<Integer, float[]> near(
      List<Site> sites, Tin tin, double density, double spacing, IntUnaryOperator intervals) {
    double ratio = Calibration.grading(density);
    Map<Integer, List<Coordinate>> foci = new HashMap<>();
    for (Site site : sites) {
      for (Coordinate focus : site.foci(tin)) {
        collect(
            focus,
            tin,
            spacing / ratio,
            edge -> tin.length(edge) / intervals.applyAsInt(edge) / ratio,
            foci);
      }
    }
    Map<Integer, float[]> graded = new HashMap<>();
    foci.forEach(
        (edge, near) ->
            graded.put(
                edge,
                shares(
                    Leg.of(tin, edge),
                    near,
                    isOnSliver(tin, edge) ? ratio / 2 : ratio,
                    1.0 / intervals.applyAsInt(edge))));
    return graded;
  }

  /** A front is interpolated anew on each sliver, so it gathers more error in the same distance. */
  private static boolean isOnSliver(Tin tin, int edge) {
    int apex = tin.origin(Tin.previous(edge));
    return tin.length(edge) > Calibration.SLIVER * tin.inset(edge, tin.x(apex), tin.y(apex));
  }

  /** Floods outwards, since a very long edge is coarse enough to need points from further off. */
  private static void collect(
      Coordinate focus,
      Tin tin,
      double usualRadius,
      IntToDoubleFunction radius,
      Map<Integer, List<Coordinate>> foci) {
    IntList faces = Drape.facesAt(tin, tin.blur(), focus.x, focus.y);
    Set<Integer> seen = new HashSet<>();
    IntStream.of(faces.toArray()).forEach(seen::add);
    for (int i = 0; i < faces.size(); i++) {
      for (int corner = 0; corner < 3; corner++) {
        int edge = Tin.halfEdge(faces.get(i), corner);
        int twin = tin.twin(edge);
        double distance = Leg.of(tin, edge).distance(focus.x, focus.y);
        boolean coarse = distance < radius.applyAsDouble(edge);
        if (coarse && (twin == Tin.NONE || edge < twin)) {
          foci.computeIfAbsent(edge, key -> new ArrayList<>(1)).add(focus);
        }
        if (twin != Tin.NONE && (coarse || distance < usualRadius) && seen.add(Tin.face(twin))) {
          faces.add(Tin.face(twin));
        }
      }
    }
  }

  /** Walks both ways from the point nearest to a focus, so that a node lies on that very point. */
  private static float[] shares(Leg edge, List<Coordinate> foci, double ratio, double widest) {
    Coordinate nearest =
        Collections.min(foci, Comparator.comparingDouble(it -> edge.distance(it.x, it.y)));
    double foot = edge.nearest(nearest.x, nearest.y);
    // From a focus on the edge, cost along the edge is straight.
    double least =
        edge.distance(nearest.x, nearest.y) < SHORTEST * edge.length() ? widest / 8 : SHORTEST;
    DoubleUnaryOperator width =
        share -> {
          double squared = Double.POSITIVE_INFINITY;
          for (Coordinate focus : foci) {
            double dx = edge.x(share) - focus.x;
            double dy = edge.y(share) - focus.y;
            squared = Math.min(squared, dx * dx + dy * dy);
          }
          return Math.max(least, Math.min(widest, ratio * Math.sqrt(squared) / edge.length()));
        };
    DoubleList found = new DoubleList();
    if (foot > SHORTEST && foot < 1 - SHORTEST) {
      found.add(foot);
    }
    for (int sense = -1; sense <= 1; sense += 2) {
      double share = foot;
      for (double step = width.applyAsDouble(share);
          (sense > 0 ? 1 - share : share) > step;
          step = width.applyAsDouble(share)) {
        double left = sense > 0 ? 1 - share : share;
        share += sense * Math.min(step, left / 2);
        found.add(share);
      }
    }
    double[] sorted = found.toArray();
    Arrays.sort(sorted);
    float[] shares = new float[sorted.length];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = (float) sorted[i];
    }
    return shares;
  }
}
