package org.vereda.terrain.tracer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.predicates.Predicates;
import org.vereda.terrain.tracer.SampledEdge.Crossing;

/** Straight chords through a patch that join its crossings in pairs, nested like brackets. */
final class ChordApproximation {
  /** Innermost first. Each cuts off what is on its left. */
  private final List<Piece> chords = new ArrayList<>();

  private final int remainder;
  private final boolean complete;

  /**
   * @param crossings anticlockwise from a corner
   * @param cornerLabel the label at that corner
   */
  ChordApproximation(int face, List<Crossing> crossings, int cornerLabel) {
    Deque<Crossing> open = new ArrayDeque<>(2);
    for (Crossing crossing : crossings) {
      Crossing last = open.peek();
      // A chord with both ends on one side would run along it, and enclose nothing.
      if (last != null && last.before() == crossing.after() && last.cut() != crossing.cut()) {
        chords.add(new Piece(face, crossing.point(), last.point(), last.after(), last.before()));
        open.pop();
      } else {
        open.push(crossing);
      }
    }
    remainder = cornerLabel;
    complete = open.isEmpty();
  }

  /** Whether every crossing has its partner, as it has not where three regions meet. */
  boolean isComplete() {
    return complete;
  }

  List<Piece> chords() {
    return chords;
  }

  /** The label that the chords give to a point of the patch. */
  int label(double x, double y) {
    for (Piece chord : chords) {
      Coordinate from = chord.from();
      if (Predicates.orientation(from.x, from.y, chord.to().x, chord.to().y, x, y) > 0) {
        return chord.left();
      }
    }
    return remainder;
  }
}
