package org.vereda.terrain.draft;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;

/**
 * Cuts lines into a draft. Each becomes a chain of labelled edges wherever it is on the terrain,
 * with a vertex on every fixed edge that it crosses. A chain breaks only at the boundary.
 */
public final class Cutter {
  /** Hears of each vertex of a chain, and of the segment of the line that led to it. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int vertex, LineSegment segment);
  }

  /** Far more stops than any segment needs. Beyond it, the chain is going in circles. */
  private static final int PATIENCE = 1 << 22;

  private final MutableTin draft;
  private final Inserter inserter;
  private final Flipper flipper;
  private final SegmentWalk walk;
  private final MeshBoundary boundary;

  /** The vertices that the chain has yet to reach, the next one last. */
  private final IntList goals = new IntList();

  /**
   * Where each point went that was drawn to something, so that lines which share it always meet.
   */
  private final Map<Coordinate, Coordinate> moved = new HashMap<>();

  /** The vertex that the chain has come to. */
  private int head;

  public Cutter(MutableTin draft) {
    this.draft = draft;
    inserter = new Inserter(draft);
    flipper = new Flipper(draft);
    walk = new SegmentWalk(draft, inserter);
    boundary = new MeshBoundary(draft);
  }

  public void cut(List<Coordinate[]> lines, int label, Progress progress) {
    for (int i = 0; i < lines.size(); i++) {
      progress.report((double) i / lines.size());
      cut(lines.get(i), label);
    }
  }

  public void cut(Coordinate[] line, int label) {
    cut(line, label, (vertex, segment) -> {});
  }

  public void cut(Coordinate[] line, int label, Visitor visitor) {
    head = line.length < 2 ? NONE : start(line[0]);
    for (int i = 1; i < line.length; i++) {
      if (!line[i - 1].equals2D(line[i])
          && !cut(new LineSegment(line[i - 1], line[i]), label, visitor)) {
        head = NONE;
      }
    }
  }

  private int start(Coordinate given) {
    Coordinate point = moved.getOrDefault(given, given);
    int parent = draft.source().locate(point.x, point.y);
    if (parent == NONE) {
      return NONE;
    }
    int vertex = inserter.insert(point.x, point.y, parent);
    // Where the source's edges were free, flips can carry a face to the far side of a hole.
    for (int face = 0; vertex == NONE && face < draft.faceCount(); face++) {
      if (draft.contains(face, point.x, point.y)) {
        vertex = inserter.insert(point.x, point.y, face);
      }
    }
    remember(given, vertex);
    return vertex;
  }

  private void remember(Coordinate point, int vertex) {
    if (vertex != NONE && distance(vertex, point) > 0) {
      moved.putIfAbsent(point, draft.position(vertex));
    }
  }

  /** Returns whether the segment ends on the terrain. */
  private boolean cut(LineSegment segment, int label, Visitor visitor) {
    if (head != NONE && follow(segment, label, visitor)) {
      return true;
    }
    for (MeshBoundary.Entry entry : boundary.entries(segment)) {
      if (head != NONE && entry.distance() < distance(head, segment.p0) - 2 * draft.reach()) {
        continue;
      }
      head = inserter.insertOnBoundary(entry.place().x, entry.place().y, entry.corner());
      if (follow(segment, label, visitor)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Leads the chain to the segment's end and returns true, or else to where it leaves the boundary.
   */
  private boolean follow(LineSegment segment, int label, Visitor visitor) {
    Coordinate end = moved.getOrDefault(segment.p1, segment.p1);
    visitor.visit(head, segment);
    goals.clear();
    boolean landed = false;
    for (int stops = 0; stops < PATIENCE; stops++) {
      if (goals.isEmpty() && landed) {
        return true;
      }
      int goal = goals.isEmpty() ? NONE : goals.get(goals.size() - 1);
      if (goal == head) {
        goals.removeLast();
        continue;
      }
      int stop =
          goal == NONE
              ? walk.trace(head, end.x, end.y, NONE)
              : walk.trace(head, draft.x(goal), draft.y(goal), goal);
      if (walk.landed()) {
        landed = true;
        remember(segment.p1, stop);
      }
      if (stop == NONE) {
        return false;
      }
      if (stop == goal) {
        flipper.force(head, goal, walk.crossed(), label);
        head = goal;
        visitor.visit(head, segment);
      } else {
        goals.add(stop);
      }
    }
    throw new BadInputException(
        String.format(
            Locale.ROOT,
            "terrain: the triangles near (%s, %s) are too thin to cut a line through."
                + " Remove the slivers, or give the terrain as points.",
            draft.x(head),
            draft.y(head)));
  }

  private double distance(int vertex, Coordinate point) {
    double dx = draft.x(vertex) - point.x;
    double dy = draft.y(vertex) - point.y;
    return Math.sqrt(dx * dx + dy * dy);
  }
}
