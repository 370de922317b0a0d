package org.vereda.planar.tiles;

import org.locationtech.jts.geom.Envelope;
import org.vereda.planar.predicates.Predicates;

/** A rectangle with sides along the axes. */
public record Box(double minX, double minY, double maxX, double maxY) {
  /** The smallest box around a range of the points x0, y0, x1, y1 and so on, its end left out. */
  public static Box around(double[] xy, int from, int to) {
    if (from == to) {
      return new Box(0, 0, 0, 0);
    }
    double minX = xy[2 * from];
    double minY = xy[2 * from + 1];
    double maxX = minX;
    double maxY = minY;
    for (int i = 2 * from + 2; i < 2 * to; i += 2) {
      // Math.min is several times slower, for the sake of NaN.
      if (xy[i] < minX) {
        minX = xy[i];
      } else if (xy[i] > maxX) {
        maxX = xy[i];
      }
      if (xy[i + 1] < minY) {
        minY = xy[i + 1];
      } else if (xy[i + 1] > maxY) {
        maxY = xy[i + 1];
      }
    }
    return new Box(minX, minY, maxX, maxY);
  }

  /** A null envelope becomes the origin. */
  public static Box of(Envelope envelope) {
    return envelope.isNull()
        ? new Box(0, 0, 0, 0)
        : new Box(envelope.getMinX(), envelope.getMinY(), envelope.getMaxX(), envelope.getMaxY());
  }

  /** Writes this box into an array that holds four numbers for each. */
  public void putAt(int place, double[] boxes) {
    boxes[4 * place] = minX;
    boxes[4 * place + 1] = minY;
    boxes[4 * place + 2] = maxX;
    boxes[4 * place + 3] = maxY;
  }

  /** The least x for axis 0, and the least y for axis 1. */
  public double min(int axis) {
    return axis == 0 ? minX : minY;
  }

  public double max(int axis) {
    return axis == 0 ? maxX : maxY;
  }

  public double width() {
    return maxX - minX;
  }

  public double height() {
    return maxY - minY;
  }

  /** The distance between neighbouring doubles where it is widest. Never subnormal. */
  public double ulp() {
    double largest = Math.max(Math.max(-minX, maxX), Math.max(-minY, maxY));
    return Math.max(Math.ulp(largest), Double.MIN_NORMAL);
  }

  public Box including(Box other) {
    return new Box(
        Math.min(minX, other.minX),
        Math.min(minY, other.minY),
        Math.max(maxX, other.maxX),
        Math.max(maxY, other.maxY));
  }

  public Box grown(double margin) {
    return new Box(minX - margin, minY - margin, maxX + margin, maxY + margin);
  }

  /** Whether the segment from a to b has a point in this box or on its sides. Exact. */
  public boolean meets(double ax, double ay, double bx, double by) {
    if (contains(ax, ay) || contains(bx, by)) {
      return true;
    }
    if ((ax < minX && bx < minX)
        || (ax > maxX && bx > maxX)
        || (ay < minY && by < minY)
        || (ay > maxY && by > maxY)) {
      return false;
    }
    boolean rises = (ax < bx) == (ay < by);
    return Predicates.orientation(ax, ay, bx, by, minX, rises ? maxY : minY)
            * Predicates.orientation(ax, ay, bx, by, maxX, rises ? minY : maxY)
        <= 0;
  }

  public boolean contains(double x, double y) {
    return x >= minX && x <= maxX && y >= minY && y <= maxY;
  }
}
