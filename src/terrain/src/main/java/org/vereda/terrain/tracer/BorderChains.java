package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.collect.HashIndex;

/** Joins borders into the longest that pass no junction, with the higher label on the left. */
final class BorderChains {
  private static final int NONE = -1;

  private final List<Border> parts;

  /** For each part, the one that alone goes on from its end. */
  private final int[] next;

  private final boolean[] used;

  private BorderChains(List<Border> parts, Predicate<Coordinate> isComplete) {
    this.parts = parts;
    next = successors(isComplete);
    used = new boolean[next.length];
  }

  static List<Border> join(Stream<Border> parts) {
    return join(parts, point -> true);
  }

  /**
   * @param isComplete whether all the borders at a point are among these. Else it may yet prove a
   *     junction.
   */
  static List<Border> join(Stream<Border> parts, Predicate<Coordinate> isComplete) {
    return new BorderChains(parts.map(Border::withHigherLabelLeft).toList(), isComplete)
        .followAll();
  }

  private List<Border> followAll() {
    boolean[] follows = new boolean[next.length];
    Arrays.stream(next).filter(part -> part != NONE).forEach(part -> follows[part] = true);
    List<Border> chains = new ArrayList<>();
    // What the open chains leave over are loops.
    for (boolean loops : new boolean[] {false, true}) {
      for (int first = 0; first < next.length; first++) {
        if (!used[first] && follows[first] == loops) {
          chains.add(follow(first));
        }
      }
    }
    return chains;
  }

  private Border follow(int first) {
    Border start = parts.get(first);
    List<Coordinate> line = new ArrayList<>(List.of(start.points()[0]));
    for (int i = first; i != NONE && !used[i]; i = next[i]) {
      used[i] = true;
      Coordinate[] part = parts.get(i).points();
      line.addAll(Arrays.asList(part).subList(1, part.length));
    }
    return new Border(line.toArray(Coordinate[]::new), start.left(), start.right());
  }

  private int[] successors(Predicate<Coordinate> isComplete) {
    int[] joints = joints();
    int[] degrees = new int[joints.length];
    int[] leaving = new int[joints.length];
    Arrays.fill(leaving, NONE);
    for (int part = 0; part < parts.size(); part++) {
      degrees[joints[2 * part]]++;
      degrees[joints[2 * part + 1]]++;
      leaving[joints[2 * part]] = part;
    }
    int[] successors = new int[parts.size()];
    Arrays.setAll(
        successors,
        part ->
            degrees[joints[2 * part + 1]] == 2 && isComplete.test(point(2 * part + 1))
                ? alike(part, leaving[joints[2 * part + 1]])
                : NONE);
    return successors;
  }

  private int alike(int part, int next) {
    return next != NONE
            && parts.get(next).left() == parts.get(part).left()
            && parts.get(next).right() == parts.get(part).right()
        ? next
        : NONE;
  }

  /** For each tip, the first that lies at the same point. Part i runs from tip 2i to the next. */
  private int[] joints() {
    int[] joints = new int[2 * parts.size()];
    // A HashMap would take several times the memory of the parts.
    HashIndex table = new HashIndex(joints.length);
    for (int tip = 0; tip < joints.length; tip++) {
      Coordinate point = point(tip);
      int hash = new Position(point).hashCode();
      int slot = table.first(hash);
      while (table.number(slot) != HashIndex.FREE && !point(table.number(slot)).equals2D(point)) {
        slot = table.next(hash, slot);
      }
      if (table.number(slot) == HashIndex.FREE) {
        table.put(slot, hash, tip);
      }
      joints[tip] = table.number(slot);
    }
    return joints;
  }

  private Coordinate point(int tip) {
    Coordinate[] line = parts.get(tip / 2).points();
    return line[tip % 2 == 0 ? 0 : line.length - 1];
  }
}
