package org.vereda.terrain.geodesic;

/** A point in the frame of some half-edge. */
record Place(double x, double y) {
  static final Place ORIGIN = new Place(0, 0);

  double distance(Place other) {
    return Wave.norm(other.x - x, other.y - y);
  }

  Place towards(Place other, double share) {
    return new Place(x + share * (other.x - x), y + share * (other.y - y));
  }

  /** The share of the way along a segment at which it comes nearest to this place. */
  double foot(Place from, Place to) {
    double dx = to.x - from.x;
    double dy = to.y - from.y;
    double share = ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy);
    return share > 0 ? Math.min(share, 1) : 0;
  }
}
