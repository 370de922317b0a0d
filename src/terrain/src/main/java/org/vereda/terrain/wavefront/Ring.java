package org.vereda.terrain.wavefront;

import org.vereda.terrain.tin.Tin;

/**
 * The nodes around one face, anticlockwise from its first corner. A place is a position in that
 * order, and the place after the last repeats the first. Stretch i runs from place i to the next.
 */
final class Ring {
  private final Nodes nodes;
  private final Tin tin;
  private final int[] members;
  private final double[] xs;
  private final double[] ys;

  /** The places of the corners, the first of them twice. */
  private final int[] corners = new int[4];

  /** For each side, 1 if its nodes are numbered anticlockwise, else -1. */
  private final int[] senses = new int[3];

  private int face = Tin.NONE;

  Ring(Nodes nodes) {
    this.nodes = nodes;
    tin = nodes.tin();
    members = new int[nodes.largestRing() + 1];
    xs = new double[members.length];
    ys = new double[members.length];
  }

  void load(int newFace) {
    if (newFace == face) {
      return;
    }
    face = newFace;
    int place = 0;
    for (int side = 0; side < 3; side++) {
      int halfEdge = Tin.halfEdge(face, side);
      int from = tin.corner(face, side);
      double x = tin.x(from);
      double y = tin.y(from);
      corners[side] = place;
      put(place++, from, x, y);
      boolean owned = nodes.owns(halfEdge);
      int owner = owned ? halfEdge : tin.twin(halfEdge);
      int inside = nodes.inside(owner);
      int sense = owned ? 1 : -1;
      senses[side] = sense;
      if (inside > 0) {
        int to = tin.corner(face, side == 2 ? 0 : side + 1);
        double share = 1.0 / (inside + 1);
        double dx = (tin.x(to) - x) * share;
        double dy = (tin.y(to) - y) * share;
        int node = nodes.first(owner) + (owned ? 0 : inside - 1);
        for (int i = 1; i <= inside; i++, node += sense) {
          put(place++, node, x + i * dx, y + i * dy);
        }
      }
    }
    corners[3] = place;
    put(place, members[0], xs[0], ys[0]);
  }

  int face() {
    return face;
  }

  int size() {
    return corners[3];
  }

  int node(int place) {
    return members[place];
  }

  double x(int place) {
    return xs[place];
  }

  double y(int place) {
    return ys[place];
  }

  /** The place of a corner. Corner 3 is corner 0 once round. */
  int corner(int corner) {
    return corners[corner];
  }

  /** The place of a node that lies inside a side. */
  int place(int side, int node) {
    int first = corners[side] + 1;
    return first + (node - members[first]) * senses[side];
  }

  /** The side that a stretch lies on. */
  int side(int stretch) {
    return stretch < corners[1] ? 0 : stretch < corners[2] ? 1 : 2;
  }

  int halfEdge(int stretch) {
    return Tin.halfEdge(face, side(stretch));
  }

  /** 1 if a stretch runs the way its edge's owner does, else -1. */
  int sense(int stretch) {
    return senses[side(stretch)];
  }

  int after(int place) {
    return place + 1 == size() ? 0 : place + 1;
  }

  int before(int place) {
    return (place == 0 ? size() : place) - 1;
  }

  /** Whether a place lies on a side, its corners included. */
  boolean isOn(int side, int place) {
    return (place >= corners[side] && place <= corners[side + 1]) || (side == 2 && place == 0);
  }

  private void put(int place, int node, double x, double y) {
    members[place] = node;
    xs[place] = x;
    ys[place] = y;
  }
}
