package org.vereda.terrain.survey;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Tin;

/**
 * Heights down the middle of one terrace, at the midpoints of the free edges that span it.
 *
 * <p>A spur or a valley opens at a mouth onto ground of another height. From there its spine runs
 * evenly to the terrace's own level at the tip, so it holds no false pit. A summit or a hollow has
 * no mouth: it goes on as the ground around it does, by at most half the step to the next contour.
 */
final class MedialAxis {
  /** A point to put in, a face at it, and its height. */
  record Knot(Coordinate place, int face, double height) {}

  private static final class Node {
    final Coordinate place;
    final int face;
    final double clearance;
    final List<Node> neighbours = new ArrayList<>(4);

    /** The longest way from here to a contour, going away from the mouth. */
    double remaining;

    /** Above the terrace's level. */
    double rise;

    boolean reached;

    Node(Coordinate place, int face, double clearance) {
      this.place = place;
      this.face = face;
      this.clearance = clearance;
      remaining = clearance;
    }
  }

  /** A step to a node: from another, or from the vertex beyond a mouth. */
  private record Step(Node to, @Nullable Node from, Coordinate start, double distance) {
    double length() {
      return start.distance(to.place);
    }
  }

  private final MutableTin draft;
  private final IntList terrace;
  private final double level;

  /** By the lower-numbered half of the edge. */
  private final Map<Integer, Node> nodes = new LinkedHashMap<>();

  private final PriorityQueue<Step> front =
      new PriorityQueue<>(Comparator.comparingDouble(Step::distance));

  /** Takes the faces of a terrace, and the distance from a point to the nearest contour. */
  MedialAxis(MutableTin draft, IntList terrace, ToDoubleFunction<Coordinate> clearance) {
    this.draft = draft;
    this.terrace = terrace;
    level = draft.z(draft.origin(3 * terrace.get(0)));
    for (int i = 0; i < terrace.size(); i++) {
      addNodes(terrace.get(i), clearance);
    }
    if (nodes.isEmpty()) {
      Coordinate centre = draft.centre(terrace.get(0));
      nodes.put(NONE, new Node(centre, terrace.get(0), clearance.applyAsDouble(centre)));
    }
  }

  private void addNodes(int face, ToDoubleFunction<Coordinate> clearance) {
    List<Node> inFace = new ArrayList<>();
    for (int edge = Tin.halfEdge(face, 0); edge <= Tin.halfEdge(face, 2); edge++) {
      if (draft.isFixed(edge)) {
        continue;
      }
      Coordinate middle = segment(edge).midPoint();
      Node node =
          nodes.computeIfAbsent(
              Math.min(edge, draft.twin(edge)),
              key -> new Node(middle, face, clearance.applyAsDouble(middle)));
      node.neighbours.addAll(inFace);
      inFace.forEach(other -> other.neighbours.add(node));
      inFace.add(node);
      Coordinate beyond = draft.position(draft.apex(draft.twin(edge)));
      if (beyond.z != level) {
        front.add(new Step(node, null, beyond, beyond.distance(middle)));
      }
    }
  }

  List<Knot> knots() {
    if (front.isEmpty()) {
      raiseDome();
    } else {
      slopeFromMouths();
    }
    // A knot nearer than this would be drawn onto the contour.
    return nodes.values().stream()
        .filter(node -> node.rise != 0 && node.clearance > 4 * draft.reach())
        .map(node -> new Knot(node.place, node.face, level + node.rise))
        .toList();
  }

  private void slopeFromMouths() {
    List<Step> tree = new ArrayList<>();
    while (!front.isEmpty()) {
      Step step = front.remove();
      Node node = step.to;
      if (!node.reached) {
        node.reached = true;
        tree.add(step);
        for (Node next : node.neighbours) {
          front.add(
              new Step(next, node, node.place, step.distance + node.place.distance(next.place)));
        }
      }
    }
    for (int i = tree.size() - 1; i >= 0; i--) {
      Step step = tree.get(i);
      if (step.from != null) {
        step.from.remaining = Math.max(step.from.remaining, step.length() + step.to.remaining);
      }
    }
    for (Step step : tree) {
      double before = step.from == null ? step.start.z - level : step.from.rise;
      step.to.rise = before * step.to.remaining / (step.length() + step.to.remaining);
    }
  }

  private void raiseDome() {
    double drops = 0;
    double runs = 0;
    int count = 0;
    for (int side = 0; side < 3 * terrace.size(); side++) {
      int twin = draft.twin(Tin.halfEdge(terrace.get(side / 3), side % 3));
      if (twin != NONE && draft.z(draft.apex(twin)) != level) {
        drops += level - draft.z(draft.apex(twin));
        runs += segment(twin).distance(draft.position(draft.apex(twin)));
        count++;
      }
    }
    double widest = nodes.values().stream().mapToDouble(node -> node.clearance).max().orElseThrow();
    double slope = count == 0 ? 0 : drops / Math.max(runs, 2 * widest * count);
    nodes.values().forEach(node -> node.rise = slope * node.clearance);
  }

  private LineSegment segment(int edge) {
    return new LineSegment(draft.position(draft.origin(edge)), draft.position(draft.target(edge)));
  }
}
