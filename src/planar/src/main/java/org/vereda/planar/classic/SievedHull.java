package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.List;
import org.vereda.planar.curves.Plane;

/** The default hull. The hull of a small sample covers most points, and those need no sorting. */
final class SievedHull {
  private static final int SAMPLE_STEP = 64;

  private SievedHull() {}

  static <P> List<P> of(Plane<P> plane, List<P> points) {
    return chains(plane, points).corners();
  }

  static <P> Chains<P> chains(Plane<P> plane, List<P> points) {
    if (points.size() < 4 * SAMPLE_STEP) {
      return Chains.of(plane, points);
    }
    List<P> sample = new ArrayList<>();
    for (int i = 0; i < points.size(); i += SAMPLE_STEP) {
      sample.add(points.get(i));
    }
    Chains<P> sieve = chains(plane, sample);
    List<P> rest = new ArrayList<>();
    for (P point : points) {
      if (!sieve.encloses(point)) {
        rest.add(point);
      }
    }
    return Chains.of(plane, rest);
  }
}
