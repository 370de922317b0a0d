package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.List;
import org.vereda.planar.predicates.Discs;
import org.vereda.planar.predicates.Exact;

/**
 * Brown's method. Inversion about the point (0, 0, 1) above the plane turns the plane into a sphere
 * and each disc into the part of that sphere in a half-space. What no disc covers is then the
 * sphere within one convex polyhedron, and a circle shows only on its own face of it.
 *
 * <p>Each face is cut out by itself, in exact arithmetic. That is shorter than Brown's divide and
 * conquer, but quadratic where all the discs overlap.
 */
final class InversionUnion implements CircleByCircle.Method {
  private static final Exact ONE = Exact.of(1);

  /** With a fence, whose posts turn into planes that only touch the sphere and bound each face. */
  private final Discs discs;

  InversionUnion(PlaneCircles circles) {
    discs = PowerMesh.fenced(circles.discs, circle -> circle, circles.envelope());
  }

  /** A side of a face: the disc that cuts it, its plane, and the vertex that it starts at. */
  private record Side(int disc, Exact[] plane, Exact[] start) {}

  @Override
  public List<Arc> bareArcs(int circle, List<Integer> crossing) {
    Exact[] own = plane(circle);
    List<Side> face = new ArrayList<>();
    for (int i = 0, firstPost = discs.size() - 4; i < 4; i++) {
      Exact[] plane = plane(firstPost + i);
      face.add(new Side(firstPost + i, plane, meet(own, plane(firstPost + (i + 3) % 4), plane)));
    }
    for (int other : crossing) {
      face = cut(own, face, other);
    }
    if (face.isEmpty()) {
      return List.of();
    }
    List<Integer> sides = face.stream().map(Side::disc).filter(d -> discs.radius(d) > 0).toList();
    return new NaiveUnion(discs).bareArcs(circle, sides);
  }

  private List<Side> cut(Exact[] own, List<Side> face, int disc) {
    Exact[] plane = plane(disc);
    List<Boolean> kept = face.stream().map(side -> dot(plane, side.start).sign() >= 0).toList();
    List<Side> rest = new ArrayList<>();
    for (int i = 0; i < face.size(); i++) {
      Side side = face.get(i);
      boolean endKept = kept.get((i + 1) % face.size());
      if (kept.get(i)) {
        rest.add(side);
        if (!endKept) {
          rest.add(new Side(disc, plane, meet(own, side.plane, plane)));
        }
      } else if (endKept) {
        rest.add(new Side(side.disc, side.plane, meet(own, plane, side.plane)));
      }
    }
    return rest;
  }

  /**
   * With the centre of inversion as origin, (x, y) goes to (X, Y, Z) = (x, y, -1) / (x² + y² + 1).
   * It lies outside the disc (a, b, r) where -2aX - 2bY + (1 + r² - a² - b²)Z + 1 is not negative.
   */
  private Exact[] plane(int disc) {
    Exact a = Exact.of(discs.x(disc));
    Exact b = Exact.of(discs.y(disc));
    Exact z = ONE.plus(Exact.of(discs.radius(disc)).squared()).minus(a.squared().plus(b.squared()));
    return new Exact[] {Exact.of(-2 * discs.x(disc)), Exact.of(-2 * discs.y(disc)), z, ONE};
  }

  /** The point of three planes, homogeneous, with the sign that suits anticlockwise sides. */
  private static Exact[] meet(Exact[] p, Exact[] q, Exact[] r) {
    return new Exact[] {
      minor(p, q, r, 2, 1, 3),
      minor(p, q, r, 0, 2, 3),
      minor(p, q, r, 1, 0, 3),
      minor(p, q, r, 0, 1, 2)
    };
  }

  private static Exact minor(Exact[] p, Exact[] q, Exact[] r, int i, int j, int k) {
    return p[i].times(q[j].times(r[k]).minus(q[k].times(r[j])))
        .plus(p[j].times(q[k].times(r[i]).minus(q[i].times(r[k]))))
        .plus(p[k].times(q[i].times(r[j]).minus(q[j].times(r[i]))));
  }

  private static Exact dot(Exact[] plane, Exact[] point) {
    Exact sum = Exact.of(0);
    for (int i = 0; i < 4; i++) {
      sum = sum.plus(plane[i].times(point[i]));
    }
    return sum;
  }
}
