package org.vereda.terrain.tin;

import org.vereda.Internal;

/** A straight step within one face or along its border, in map coordinates. It may be a point. */
@Internal
public record Leg(int face, double fromX, double fromY, double toX, double toY) {
  public static Leg at(int face, double x, double y) {
    return new Leg(face, x, y, x, y);
  }

  public double dx() {
    return toX - fromX;
  }

  public double dy() {
    return toY - fromY;
  }

  /** The x at a share of the way, exact at both ends. */
  public double x(double share) {
    return share == 1 ? toX : fromX + share * dx();
  }

  /** The y at a share of the way, exact at both ends. */
  public double y(double share) {
    return share == 1 ? toY : fromY + share * dy();
  }

  public double length() {
    return Math.sqrt(dx() * dx() + dy() * dy());
  }

  public boolean isPoint() {
    return fromX == toX && fromY == toY;
  }

  /** The share of the way at which this leg comes nearest to a position. */
  public double nearest(double x, double y) {
    double share = ((x - fromX) * dx() + (y - fromY) * dy()) / (dx() * dx() + dy() * dy());
    return share > 0 ? Math.min(share, 1) : 0;
  }

  public double distance(double x, double y) {
    double share = nearest(x, y);
    return new Leg(face, x, y, x(share), y(share)).length();
  }

  /** Whether both ends lie within a slack of an edge. */
  public boolean keepsTo(Tin tin, int halfEdge, double slack) {
    Leg edge = of(tin, halfEdge);
    return edge.distance(fromX, fromY) <= slack && edge.distance(toX, toY) <= slack;
  }

  public Leg part(double from, double to) {
    return new Leg(face, x(from), y(from), x(to), y(to));
  }

  public Leg reversed() {
    return new Leg(face, toX, toY, fromX, fromY);
  }

  /** The same step, as part of another face. */
  public Leg in(int otherFace) {
    return new Leg(otherFace, fromX, fromY, toX, toY);
  }

  /** The centroid of a face, as a leg that is a point. */
  public static Leg centre(Tin tin, int face) {
    int a = tin.corner(face, 0);
    int b = tin.corner(face, 1);
    int c = tin.corner(face, 2);
    return at(face, (tin.x(a) + tin.x(b) + tin.x(c)) / 3, (tin.y(a) + tin.y(b) + tin.y(c)) / 3);
  }

  /** A half-edge as a leg of its face. */
  public static Leg of(Tin tin, int halfEdge) {
    int from = tin.origin(halfEdge);
    int to = tin.target(halfEdge);
    return new Leg(Tin.face(halfEdge), tin.x(from), tin.y(from), tin.x(to), tin.y(to));
  }
}
