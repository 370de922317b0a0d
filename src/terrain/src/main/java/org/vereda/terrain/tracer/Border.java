package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;

/** A 3-D line with one label all along its left, and another all along its right. */
public final class Border {
  private final Coordinate[] points;
  private final int left;
  private final int right;

  Border(Coordinate[] points, int left, int right) {
    this.points = points;
    this.left = left;
    this.right = right;
  }

  /** The points, which the caller must not change. */
  public Coordinate[] points() {
    return points;
  }

  public int left() {
    return left;
  }

  public int right() {
    return right;
  }

  Border reversed() {
    Coordinate[] backwards = points.clone();
    CoordinateArrays.reverse(backwards);
    return new Border(backwards, right, left);
  }

  /** Borders that meet only at their ends are told apart by this. */
  Span firstStep() {
    return new Span(points[0], points[1]);
  }

  Span firstStepBack() {
    return new Span(points[points.length - 1], points[points.length - 2]);
  }

  /** The borders that meet at one point. */
  private static final class Joint {
    int degree;
    int leaving = -1;
  }

  /** Joins borders into the longest that pass no junction, with the higher label on the left. */
  static List<Border> chain(List<Border> unturned) {
    List<Border> parts =
        unturned.stream().map(part -> part.left > part.right ? part : part.reversed()).toList();
    int[] next = successors(parts);
    boolean[] follows = new boolean[next.length];
    Arrays.stream(next).filter(part -> part >= 0).forEach(part -> follows[part] = true);
    List<Border> chains = new ArrayList<>();
    boolean[] used = new boolean[next.length];
    // What the open chains leave over are loops.
    for (boolean loops : new boolean[] {false, true}) {
      for (int first = 0; first < next.length; first++) {
        if (!used[first] && follows[first] == loops) {
          chains.add(follow(parts, first, next, used));
        }
      }
    }
    return chains;
  }

  /** Each region's outline is a cycle, so two borders that meet alone part the same two regions. */
  private static int[] successors(List<Border> parts) {
    Map<Position, Joint> joints = new HashMap<>(2 * parts.size());
    Joint[] ends = new Joint[parts.size()];
    for (int i = 0; i < ends.length; i++) {
      Coordinate[] line = parts.get(i).points;
      Joint start = joints.computeIfAbsent(new Position(line[0]), key -> new Joint());
      start.degree++;
      start.leaving = i;
      ends[i] = joints.computeIfAbsent(new Position(line[line.length - 1]), key -> new Joint());
      ends[i].degree++;
    }
    return Arrays.stream(ends).mapToInt(end -> end.degree == 2 ? end.leaving : -1).toArray();
  }

  private static Border follow(List<Border> parts, int first, int[] next, boolean[] used) {
    Border start = parts.get(first);
    List<Coordinate> line = new ArrayList<>(List.of(start.points[0]));
    for (int i = first; i >= 0 && !used[i]; i = next[i]) {
      used[i] = true;
      Coordinate[] part = parts.get(i).points;
      line.addAll(Arrays.asList(part).subList(1, part.length));
    }
    return new Border(line.toArray(Coordinate[]::new), start.left, start.right);
  }
}
