package org.vereda.planar.curves;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.planar.predicates.Real;

/** The parabolas v = a u² + b u + c of one coefficient a, and the lines of constant u. */
record Parabolas(double coefficient, Rotation axes) implements LineFamily {
  Parabolas {
    if (!Double.isFinite(coefficient)) {
      throw new BadInputException("coefficient: a parabola needs a finite number.");
    }
  }

  /** Taking a u² from v makes them straight. So does any translate, and a near one rounds less. */
  @Override
  public Optional<Plane<?>> planeAround(Coordinate... positions) {
    Real apex = Real.of(positions.length == 0 ? 0 : axes.u(positions[0]).estimate());
    return Optional.of(
        new Chart() {
          @Override
          public ExactPoint point(Coordinate position) {
            return new ExactPoint.Given(
                Real.compact(() -> axes.u(position)),
                Real.compact(() -> axes.v(position).minus(bend(axes.u(position)))),
                position);
          }

          @Override
          Coordinate toMap(Real x, Real y) {
            return axes.toMap(x, y.plus(bend(x)));
          }

          private Real bend(Real u) {
            Real offset = u.minus(apex);
            return Real.of(coefficient).times(offset).times(offset);
          }
        });
  }

  @Override
  public Coordinate along(Coordinate a, Coordinate b, double share) {
    if (share == 0 || share == 1) {
      return share == 0 ? a : b;
    }
    Coordinate step = axes.step(a, b);
    double sag = coefficient * step.x * step.x * share * (1 - share);
    return axes.moved(a, share * step.x, share * step.y - sag);
  }

  /**
   * With end slopes p = sinh s and q = sinh t, the arc is (t - s + cosh(t + s) sinh(t - s)) / 4a.
   * That is Figueiredo's integral (appendix B), arranged so that no digits cancel.
   */
  @Override
  public double distance(Coordinate a, Coordinate b) {
    Coordinate step = axes.step(a, b);
    double turn = Math.abs(coefficient * step.x);
    double slope = Math.abs(step.y / step.x);
    if (turn == 0 || turn < 1e-9 * slope) {
      return a.distance(b);
    }
    double p = slope - turn;
    double q = slope + turn;
    double coshS = Math.hypot(1, p);
    double coshT = Math.hypot(1, q);
    double sinh = p > 0 ? 4 * slope * turn / (q * coshS + p * coshT) : q * coshS - p * coshT;
    double cosh = p > 0 ? coshS * coshT + p * q : (1 + p * p + q * q) / (coshS * coshT - p * q);
    double span = Math.log1p(sinh + sinh * sinh / (1 + Math.hypot(1, sinh)));
    return (span + cosh * sinh) / (4 * Math.abs(coefficient));
  }
}
