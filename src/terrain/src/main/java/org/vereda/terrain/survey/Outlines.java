package org.vereda.terrain.survey;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;

/**
 * The lines that thinning must keep: rims, borders and breaklines. They hold their course on the
 * map, and lose only vertices on straight stretches, by Douglas and Peucker's rule on heights.
 */
final class Outlines {
  private final MutableTin draft;
  private final double maxError;
  private final List<Coordinate[]> lines = new ArrayList<>();
  private final int[] degrees;

  /** Two of each vertex's neighbours along the lines. */
  private final int[] neighbours;

  Outlines(MutableTin draft, double maxError) {
    this.draft = draft;
    this.maxError = maxError;
    degrees = new int[draft.vertexCount()];
    neighbours = new int[2 * degrees.length];
    IntList edges = new IntList();
    for (int edge = 0; edge < 3 * draft.faceCount(); edge++) {
      int twin = draft.twin(edge);
      if (twin == NONE || (twin > edge && (draft.label(edge) & ~Label.CREASE) != 0)) {
        edges.add(edge);
        join(draft.origin(edge), draft.target(edge));
        join(draft.target(edge), draft.origin(edge));
      }
    }
    BitSet passed = new BitSet();
    for (int i = 0; i < edges.size(); i++) {
      int a = draft.origin(edges.get(i));
      int b = draft.target(edges.get(i));
      if (!passed.get(a) && !passed.get(b)) {
        lines.add(simplify(stretch(a, b, passed)));
      }
    }
  }

  List<Coordinate[]> lines() {
    return lines;
  }

  boolean holds(int vertex) {
    return degrees[vertex] > 0;
  }

  private void join(int vertex, int neighbour) {
    neighbours[2 * vertex + degrees[vertex]++ % 2] = neighbour;
  }

  /** The straight stretch that an edge is part of. Its inner vertices are marked as passed. */
  private List<Coordinate> stretch(int a, int b, BitSet passed) {
    List<Coordinate> stretch = onward(b, a, passed);
    Collections.reverse(stretch);
    stretch.addAll(onward(a, b, passed));
    return stretch;
  }

  private List<Coordinate> onward(int from, int first, BitSet passed) {
    List<Coordinate> line = new ArrayList<>(List.of(draft.position(first)));
    int previous = from;
    for (int vertex = first; !passed.get(vertex) && isStraight(vertex); ) {
      passed.set(vertex);
      int next = neighbours[2 * vertex] + neighbours[2 * vertex + 1] - previous;
      line.add(draft.position(next));
      previous = vertex;
      vertex = next;
    }
    return line;
  }

  private boolean isStraight(int vertex) {
    return degrees[vertex] == 2
        && new LineSegment(
                    draft.position(neighbours[2 * vertex]),
                    draft.position(neighbours[2 * vertex + 1]))
                .distance(draft.position(vertex))
            <= draft.reach();
  }

  private Coordinate[] simplify(List<Coordinate> line) {
    List<Coordinate> kept = new ArrayList<>(List.of(line.get(0)));
    IntList ends = new IntList();
    ends.add(line.size() - 1);
    for (int start = 0; !ends.isEmpty(); ) {
      int end = ends.removeLast();
      int worst = worst(line, start, end);
      if (worst == NONE) {
        kept.add(line.get(end));
        start = end;
      } else {
        ends.add(end);
        ends.add(worst);
      }
    }
    return kept.toArray(Coordinate[]::new);
  }

  /** The vertex between two others that their chord misses by the most, if any by too much. */
  private int worst(List<Coordinate> line, int start, int end) {
    LineSegment chord = new LineSegment(line.get(start), line.get(end));
    int worst = NONE;
    double most = maxError;
    for (int i = start + 1; i < end; i++) {
      Coordinate vertex = line.get(i);
      // Many bends too slight to count can add up to one that does.
      if (chord.distance(vertex) > draft.reach()) {
        return (start + end) / 2;
      }
      double height = chord.p0.z + chord.segmentFraction(vertex) * (chord.p1.z - chord.p0.z);
      if (Math.abs(height - vertex.z) > most) {
        most = Math.abs(height - vertex.z);
        worst = i;
      }
    }
    return worst;
  }
}
