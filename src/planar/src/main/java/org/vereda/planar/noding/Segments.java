package org.vereda.planar.noding;

import static org.vereda.planar.predicates.Predicates.orientation;

import java.util.Arrays;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.BoxIndex;

/** A list of directed segments. Segment s runs from <i>tip</i> 2s to tip 2s + 1. */
public final class Segments {
  private double[] ends;
  private int size;

  public Segments() {
    this(16);
  }

  public Segments(int capacity) {
    ends = new double[4 * capacity];
  }

  public int size() {
    return size;
  }

  public double startX(int segment) {
    return ends[4 * segment];
  }

  public double startY(int segment) {
    return ends[4 * segment + 1];
  }

  public double endX(int segment) {
    return ends[4 * segment + 2];
  }

  public double endY(int segment) {
    return ends[4 * segment + 3];
  }

  public double x(int tip) {
    return ends[2 * tip];
  }

  public double y(int tip) {
    return ends[2 * tip + 1];
  }

  /** The x (axis 0) or y (axis 1) of a segment's start. */
  double start(int segment, int axis) {
    return ends[4 * segment + axis];
  }

  double end(int segment, int axis) {
    return ends[4 * segment + 2 + axis];
  }

  public Box bounds() {
    return bounds(0, size);
  }

  /** The box around the segments from one up to, but not including, another. */
  Box bounds(int from, int to) {
    return Box.around(ends, 2 * from, 2 * to);
  }

  /** Adds a segment. Minus zero becomes zero, so that equal points have equal bits. */
  public void add(double startX, double startY, double endX, double endY) {
    if (4 * size == ends.length) {
      ends = Arrays.copyOf(ends, 4 * (size + size / 2 + 8));
    }
    int at = 4 * size++;
    ends[at] = startX + 0.0;
    ends[at + 1] = startY + 0.0;
    ends[at + 2] = endX + 0.0;
    ends[at + 3] = endY + 0.0;
  }

  /** Adds the segments of another list from one up to, but not including, another. */
  void addAll(Segments source, int from, int to) {
    int more = to - from;
    if (4 * (size + more) > ends.length) {
      ends = Arrays.copyOf(ends, 4 * (size + size / 2 + more));
    }
    System.arraycopy(source.ends, 4 * from, ends, 4 * size, 4 * more);
    size += more;
  }

  /** An index of the boxes around the segments. */
  public BoxIndex index() {
    double[] boxes = new double[4 * size];
    for (int at = 0; at < boxes.length; at += 4) {
      for (int axis = at; axis < at + 2; axis++) {
        boolean grows = ends[axis] < ends[axis + 2];
        boxes[axis] = ends[grows ? axis : axis + 2];
        boxes[axis + 2] = ends[grows ? axis + 2 : axis];
      }
    }
    return new BoxIndex(boxes);
  }

  /**
   * What a segment adds to the winding number of a point: 1 if it passes under it to the right, -1
   * if to the left, and else 0. Left and right are as {@link Point#compare} has them.
   */
  public int weightUnder(int segment, double x, double y) {
    int weight =
        (Point.compare(endX(segment), endY(segment), x, y) > 0 ? 1 : 0)
            - (Point.compare(startX(segment), startY(segment), x, y) > 0 ? 1 : 0);
    return weight != 0
            && weight
                == orientation(startX(segment), startY(segment), endX(segment), endY(segment), x, y)
        ? weight
        : 0;
  }

  /** Joins lists end to end. */
  public static Segments concatenate(Iterable<Segments> lists) {
    int total = 0;
    for (Segments list : lists) {
      total += list.size;
    }
    Segments all = new Segments(total);
    for (Segments list : lists) {
      all.addAll(list, 0, list.size);
    }
    return all;
  }
}
