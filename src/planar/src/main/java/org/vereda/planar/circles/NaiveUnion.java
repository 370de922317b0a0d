package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.vereda.planar.predicates.Discs;

/**
 * Silveira's first method: on each circle, sort the intervals that other discs cover and keep the
 * gaps. That takes O(n² log n) where all the discs overlap.
 */
record NaiveUnion(Discs discs) implements CircleByCircle.Method {
  @Override
  public List<Arc> bareArcs(int circle, List<Integer> crossing) {
    if (crossing.isEmpty()) {
      return List.of(Arc.whole(circle));
    }
    List<Arc> intervals = new ArrayList<>();
    for (int other : crossing) {
      double towards =
          Math.atan2(discs.y(other) - discs.y(circle), discs.x(other) - discs.x(circle));
      double half = discs.coveredHalfAngle(circle, other);
      intervals.add(new Arc(circle, towards - half, 2 * half));
    }
    intervals.sort(Comparator.comparingDouble(Arc::start));
    // The sweep begins where the interval that reaches farthest ended, one turn earlier.
    double reached = intervals.stream().mapToDouble(Arc::end).max().orElseThrow() - Arc.FULL_TURN;
    List<Arc> gaps = new ArrayList<>();
    for (Arc interval : intervals) {
      if (interval.start() > reached) {
        gaps.add(new Arc(circle, reached, interval.start() - reached));
      }
      reached = Math.max(reached, interval.end());
    }
    return gaps;
  }
}
