package org.vereda.terrain.draft;

import static org.vereda.terrain.tin.Tin.NONE;
import static org.vereda.terrain.tin.Tin.face;
import static org.vereda.terrain.tin.Tin.next;
import static org.vereda.terrain.tin.Tin.previous;

import org.vereda.planar.collect.IntList;
import org.vereda.planar.predicates.Predicates;
import org.vereda.terrain.tin.Tin;

/** Looks along a straight line from a vertex, for the first place where the line must stop. */
final class SegmentWalk {
  private final MutableTin draft;
  private final Inserter inserter;
  private final IntList crossed = new IntList();

  private double fromX;
  private double fromY;
  private double toX;
  private double toY;
  private boolean landed;

  SegmentWalk(MutableTin draft, Inserter inserter) {
    this.draft = draft;
    this.inserter = inserter;
  }

  /** The ends of the free edges that lay in the way of the last trace. */
  IntList crossed() {
    return crossed;
  }

  /** Whether the last trace came to a goal that was no vertex, and returned the one made for it. */
  boolean landed() {
    return landed;
  }

  /**
   * The first stop on the way to a goal: a vertex within reach of the line, a new one where it
   * crosses a fixed edge, or the goal. It is {@link Tin#NONE} if the line leaves the terrain at
   * once.
   *
   * @param goal the vertex at x and y, or {@link Tin#NONE} if there is none yet
   */
  int trace(int from, double x, double y, int goal) {
    fromX = draft.x(from);
    fromY = draft.y(from);
    toX = x;
    toY = y;
    landed = false;
    crossed.clear();
    int stop = NONE;
    int ahead = NONE;
    int beside = NONE;
    for (int spoke = draft.firstSpoke(from); spoke != NONE; spoke = draft.nextAround(spoke)) {
      int right = draft.target(spoke);
      int left = draft.apex(spoke);
      // The last neighbour of a vertex on the boundary is the end of no spoke.
      boolean last = draft.twin(previous(spoke)) == NONE;
      stop = nearer(stop, right, goal);
      stop = last ? nearer(stop, left, goal) : stop;
      if (goal == NONE
          && (inserter.isNear(spoke, x, y) || (last && inserter.isNear(previous(spoke), x, y)))) {
        beside = spoke;
      }
      if (stop == NONE && side(right) < 0 && side(left) > 0) {
        ahead = next(spoke);
      }
    }
    if (stop != NONE) {
      return stop;
    }
    if (beside != NONE) {
      return land(beside);
    }
    return ahead == NONE ? NONE : cross(ahead, goal);
  }

  /**
   * Goes on from face to face. Each edge in the way runs from the right of the line to its left.
   */
  private int cross(int first, int goal) {
    int edge = first;
    while (true) {
      int right = draft.origin(edge);
      int left = draft.target(edge);
      if (goal == NONE
          && (draft.side(right, left, toX, toY) >= 0 || inserter.isNear(edge, toX, toY))) {
        return land(edge);
      }
      if (draft.isFixed(edge)) {
        double toRight = Math.abs(offset(right));
        return inserter.split(edge, toRight / (toRight + Math.abs(offset(left))));
      }
      crossed.add(right);
      crossed.add(left);
      int twin = draft.twin(edge);
      int apex = draft.apex(twin);
      if (apex == goal || isOnTheWay(apex)) {
        return apex;
      }
      edge = side(apex) > 0 ? next(twin) : previous(twin);
    }
  }

  private int land(int edge) {
    landed = true;
    return inserter.insert(toX, toY, face(edge));
  }

  private int nearer(int stop, int vertex, int goal) {
    if (vertex != goal && !isOnTheWay(vertex)) {
      return stop;
    }
    return stop == NONE || advance(vertex) < advance(stop) ? vertex : stop;
  }

  /**
   * Whether the line should pass through a vertex. Both of its halves are then shorter than the
   * whole, which is why cutting ends.
   */
  private boolean isOnTheWay(int vertex) {
    double dx = toX - fromX;
    double dy = toY - fromY;
    double offset = offset(vertex);
    if (offset * offset > draft.reach() * draft.reach() * (dx * dx + dy * dy)) {
      return false;
    }
    double behind = advance(vertex);
    double before = (toX - draft.x(vertex)) * dx + (toY - draft.y(vertex)) * dy;
    // Inside the circle that has the line as its diameter.
    return behind > 0 && before > 0 && (offset * offset < behind * before || side(vertex) == 0);
  }

  /** The distance of a vertex to the left of the line, times the line's length. */
  private double offset(int vertex) {
    return (toX - fromX) * (draft.y(vertex) - fromY) - (toY - fromY) * (draft.x(vertex) - fromX);
  }

  /** The distance of a vertex along the line, times the line's length. */
  private double advance(int vertex) {
    return (toX - fromX) * (draft.x(vertex) - fromX) + (toY - fromY) * (draft.y(vertex) - fromY);
  }

  private int side(int vertex) {
    return Predicates.orientation(fromX, fromY, toX, toY, draft.x(vertex), draft.y(vertex));
  }
}
