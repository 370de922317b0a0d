package org.vereda.planar.circles;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.vereda.Progress;
import org.vereda.planar.space.Vector3;

/** Looks for a point of the globe that lies well outside every cap, to project the caps from. */
final class ProjectionPole {
  /** Radians, about 25 m. If no gap on the whole globe is much wider, it counts as covered. */
  private static final double FINEST = 0x1p-18;

  private ProjectionPole() {}

  /** A square on a face of the cube around the globe, and the caps that may come near it. */
  private record Square(Vector3 middle, Vector3 right, Vector3 up, List<Cap> caps) {}

  static Optional<Vector3> find(List<Cap> caps, Progress progress) {
    Vector3 sum = new Vector3(0, 0, 0);
    for (Cap cap : caps) {
      sum = sum.plus(cap.centre(), 1);
    }
    // Opposite a regional layer is best, for then the layer is hardly distorted.
    Vector3 opposite = sum.unit().times(-1);
    if (sum.length() > 0.1 && caps.stream().allMatch(cap -> cap.clearance(opposite) > 0.1)) {
      return Optional.of(opposite);
    }
    Queue<Square> squares = new ArrayDeque<>();
    Vector3[] axes = {new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)};
    for (int face = 0; face < 6; face++) {
      Vector3 middle = axes[face % 3].times(face < 3 ? 1 : -1);
      squares.add(new Square(middle, axes[(face + 1) % 3], axes[(face + 2) % 3], caps));
    }
    while (!squares.isEmpty()) {
      progress.report(0);
      Square square = squares.remove();
      Vector3 point = square.middle.unit();
      double reach = Math.sqrt(2) * square.right.length();
      List<Cap> near = new ArrayList<>();
      double least = reach;
      for (Cap cap : square.caps) {
        // The chord is a little under the angle, and far quicker to find.
        double atLeast = cap.centre().minus(point).length() - cap.angle();
        if (atLeast < 2 * reach) {
          near.add(cap);
          least = atLeast < least ? Math.min(least, cap.clearance(point)) : least;
        }
      }
      if (least > reach / 8) {
        return Optional.of(point);
      }
      for (int i = 0; i < 4 && least > -reach && reach > FINEST; i++) {
        Vector3 middle =
            square.middle.plus(square.right, i % 2 - 0.5).plus(square.up, i < 2 ? -0.5 : 0.5);
        squares.add(new Square(middle, square.right.times(0.5), square.up.times(0.5), near));
      }
    }
    return Optional.empty();
  }
}
