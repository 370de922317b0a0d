package org.vereda.terrain.draft;

import static org.vereda.terrain.tin.Tin.NONE;
import static org.vereda.terrain.tin.Tin.face;
import static org.vereda.terrain.tin.Tin.next;
import static org.vereda.terrain.tin.Tin.previous;

import java.util.SplittableRandom;
import org.vereda.terrain.tin.Tin;

/** Puts vertices on the surface of a draft. */
public final class Inserter {
  /** The most that removing a sliver may move the surface, in metres. More, and it is a cliff. */
  private static final double HEIGHT_SLACK = 0.001;

  /** How many units in the last place a split may stray from its edge. */
  private static final int MAX_NUDGE = 64;

  private final MutableTin draft;
  private final Flipper flipper;
  private final double reachSquared;
  private final SplittableRandom random = new SplittableRandom(0);

  private int nearCorner;
  private int nearEdge;

  public Inserter(MutableTin draft) {
    this.draft = draft;
    flipper = new Flipper(draft);
    reachSquared = draft.reach() * draft.reach();
  }

  /**
   * The vertex at a point: one within reach, or else a new one at the height of the surface. It is
   * {@link Tin#NONE} if the point is off the terrain.
   *
   * @param nearby a face from which the point can be seen
   */
  public int insert(double x, double y, int nearby) {
    int face = walk(x, y, nearby);
    boolean inside = draft.contains(face, x, y);
    nearCorner = NONE;
    nearEdge = NONE;
    search(face, NONE, x, y);
    if (!inside) {
      // On the way to a point just off the boundary, the walk can pass the edge that is nearest to
      // it.
      search(nearby, NONE, x, y);
    }
    if (nearCorner != NONE) {
      return nearCorner;
    }
    if (nearEdge != NONE) {
      double share = share(nearEdge, x, y);
      return sideOf(nearEdge, x, y) == 0 ? split(nearEdge, share, x, y) : split(nearEdge, share);
    }
    if (!inside) {
      return NONE;
    }
    for (int edge = Tin.halfEdge(face, 0); edge <= Tin.halfEdge(face, 2); edge++) {
      if (sideOf(edge, x, y) == 0) {
        return split(edge, share(edge, x, y), x, y);
      }
    }
    int vertex = draft.addVertex(x, y, draft.heightAt(face, x, y));
    draft.splitFace(face, vertex);
    return tidy(vertex);
  }

  /**
   * Notes the nearest corner and fixed edge within reach of a point, looking through free edges. It
   * cannot circle, for it would have to go round a vertex that is within reach.
   */
  private void search(int face, int entry, double x, double y) {
    for (int edge = Tin.halfEdge(face, 0); edge <= Tin.halfEdge(face, 2); edge++) {
      double best = nearCorner == NONE ? reachSquared : distanceSquared(nearCorner, x, y);
      if (distanceSquared(draft.origin(edge), x, y) <= best) {
        nearCorner = draft.origin(edge);
      }
    }
    for (int edge = Tin.halfEdge(face, 0);
        edge <= Tin.halfEdge(face, 2) && nearCorner == NONE;
        edge++) {
      if (edge == entry || !isNear(edge, x, y)) {
        continue;
      }
      if (!draft.isFixed(edge)) {
        search(face(draft.twin(edge)), draft.twin(edge), x, y);
      } else if (nearEdge == NONE || repulsion(edge, x, y) < repulsion(nearEdge, x, y)) {
        nearEdge = edge;
      }
    }
  }

  /**
   * The boundary draws a point before any other edge, so that a line which ends there leaves no
   * gap.
   */
  private double repulsion(int edge, double x, double y) {
    return edgeDistanceSquared(edge, x, y) + (draft.twin(edge) == NONE ? 0 : reachSquared);
  }

  /** The vertex at a point of the boundary, which runs straight to it from a corner. */
  int insertOnBoundary(double x, double y, int corner) {
    int edge = draft.firstSpoke(corner);
    while (share(edge, x, y) == 1 && distanceSquared(draft.target(edge), x, y) > reachSquared) {
      edge = draft.firstSpoke(draft.target(edge));
    }
    double share = share(edge, x, y);
    int end = share < 0.5 ? draft.origin(edge) : draft.target(edge);
    return distanceSquared(end, x, y) <= reachSquared ? end : split(edge, share);
  }

  /** The face that holds a point, or the one at the boundary where the way to it ends. */
  public int walk(double x, double y, int start) {
    int face = start;
    // A walk that always tries the sides in the same order can circle among fixed edges.
    for (int tried = 0, edge = Tin.halfEdge(face, 0); tried < 3; ) {
      if (draft.twin(edge) != NONE && sideOf(edge, x, y) < 0) {
        face = face(draft.twin(edge));
        edge = Tin.halfEdge(face, random.nextInt(3));
        tried = 0;
      } else {
        edge = next(edge);
        tried++;
      }
    }
    return face;
  }

  /** The vertex at that share of the way along an edge: a new one, or the nearer end. */
  int split(int edge, double share) {
    int a = draft.origin(edge);
    int b = draft.target(edge);
    return split(
        edge,
        share,
        draft.x(a) + share * (draft.x(b) - draft.x(a)),
        draft.y(a) + share * (draft.y(b) - draft.y(a)));
  }

  private int split(int edge, double share, double x, double y) {
    int a = draft.origin(edge);
    int b = draft.target(edge);
    double dx = draft.x(b) - draft.x(a);
    double dy = draft.y(b) - draft.y(a);
    double step = Math.ulp(Math.abs(x) + Math.abs(y)) / Math.sqrt(dx * dx + dy * dy);
    // Beside a face as thin as rounding, the point has to err towards the other side.
    for (int nudge = 0; nudge <= MAX_NUDGE; nudge = nudge > 0 ? -nudge : 1 - 2 * nudge) {
      double nudgedX = x - nudge * step * dy;
      double nudgedY = y + nudge * step * dx;
      if (canSplit(edge, nudgedX, nudgedY) && canSplit(draft.twin(edge), nudgedX, nudgedY)) {
        double z = draft.z(a) + share * (draft.z(b) - draft.z(a));
        int vertex = draft.addVertex(nudgedX, nudgedY, z);
        draft.splitEdge(edge, vertex);
        return tidy(vertex);
      }
    }
    return share < 0.5 ? a : b;
  }

  private boolean canSplit(int edge, double x, double y) {
    return edge == NONE || (sideOf(next(edge), x, y) > 0 && sideOf(previous(edge), x, y) > 0);
  }

  /** Leads every fixed edge that passes within reach of a new vertex through it. */
  private int tidy(int vertex) {
    flipper.settle(vertex);
    int spoke = draft.firstSpoke(vertex);
    while (spoke != NONE) {
      int edge = next(spoke);
      if (grazes(edge, vertex)) {
        draft.mark(spoke, draft.label(edge));
        draft.mark(previous(spoke), draft.label(edge));
        draft.flip(edge);
        flipper.settle(vertex);
        spoke = draft.firstSpoke(vertex);
      } else {
        spoke = draft.nextAround(spoke);
      }
    }
    return vertex;
  }

  private boolean grazes(int edge, int vertex) {
    double x = draft.x(vertex);
    double y = draft.y(vertex);
    if (draft.label(edge) == Label.FREE || draft.twin(edge) == NONE || !isNear(edge, x, y)) {
      return false;
    }
    double from = draft.z(draft.origin(edge));
    double height = from + share(edge, x, y) * (draft.z(draft.target(edge)) - from);
    return Math.abs(height - draft.z(vertex)) <= HEIGHT_SLACK && draft.canFlip(edge);
  }

  /** Whether a point is within reach of an edge. */
  boolean isNear(int edge, double x, double y) {
    return edgeDistanceSquared(edge, x, y) <= reachSquared;
  }

  private int sideOf(int edge, double x, double y) {
    return draft.side(draft.origin(edge), draft.target(edge), x, y);
  }

  private double distanceSquared(int vertex, double x, double y) {
    double dx = draft.x(vertex) - x;
    double dy = draft.y(vertex) - y;
    return dx * dx + dy * dy;
  }

  private double edgeDistanceSquared(int edge, double x, double y) {
    int a = draft.origin(edge);
    int b = draft.target(edge);
    double share = share(edge, x, y);
    double dx = draft.x(a) - x + share * (draft.x(b) - draft.x(a));
    double dy = draft.y(a) - y + share * (draft.y(b) - draft.y(a));
    return dx * dx + dy * dy;
  }

  /** How far along an edge its nearest point to another lies, from 0 to 1. */
  private double share(int edge, double x, double y) {
    int a = draft.origin(edge);
    int b = draft.target(edge);
    double dx = draft.x(b) - draft.x(a);
    double dy = draft.y(b) - draft.y(a);
    double share = ((x - draft.x(a)) * dx + (y - draft.y(a)) * dy) / (dx * dx + dy * dy);
    return Math.max(0, Math.min(1, share));
  }
}
