package org.vereda.planar.curves;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;

/**
 * Figueiredo's 1/x family (§4.4). Two points on a falling slope are joined by a translate of the
 * branch u v = coefficient, u > 0, and any others by a straight line.
 */
record Hyperbolas(double coefficient, Rotation axes) implements LineFamily {
  /** The five-point Gauss-Legendre rule on [-1, 1]. */
  private static final double[] NODES = {
    -0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664
  };

  private static final double[] WEIGHTS = {
    0.2369268850561891, 0.4786286704993665, 128.0 / 225, 0.4786286704993665, 0.2369268850561891
  };

  Hyperbolas {
    if (!(coefficient > 0 && Double.isFinite(coefficient))) {
      throw new BadInputException("coefficient: a hyperbola needs a finite number other than 0.");
    }
  }

  @Override
  public Optional<Plane<?>> planeAround(Coordinate... positions) {
    return Optional.of(new HyperbolaPlane(coefficient, 0, axes));
  }

  /** The pace is even in u - v, which takes every value once on the branch. */
  @Override
  public Coordinate along(Coordinate a, Coordinate b, double share) {
    Coordinate step = axes.step(a, b);
    if (step.x * step.y >= 0 || share == 0 || share == 1) {
      return LineFamily.straight().along(a, b, share);
    }
    double u = startOf(step);
    double v = coefficient / u;
    double gain = share * (step.x - step.y);
    // Solves (u + du)(v + du - gain) = u v.
    double linear = u + v - gain;
    double root = Math.hypot(u - v + gain, 2 * Math.sqrt(coefficient));
    double du = linear > 0 ? 2 * u * gain / (root + linear) : (root - linear) / 2;
    return axes.moved(a, du, du - gain);
  }

  /** The arc has no closed form. Over w = log u its pace is hypot(u, v), which is very smooth. */
  @Override
  public double distance(Coordinate a, Coordinate b) {
    Coordinate step = axes.step(a, b);
    if (step.x * step.y >= 0) {
      return a.distance(b);
    }
    if (step.x < 0) {
      return distance(b, a);
    }
    double start = startOf(step);
    double span = Math.log1p(step.x / start);
    int panels = 1 + (int) Math.min(5 * span, 5000);
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
      for (int i = 0; i < NODES.length; i++) {
        double u = start * Math.exp(span * (panel + (1 + NODES[i]) / 2) / panels);
        double v = coefficient / u;
        sum += WEIGHTS[i] * Math.sqrt(u * u + v * v);
      }
    }
    return sum * span / (2 * panels);
  }

  /** The u from which a falling step stays on the branch: u (u + du) = -coefficient du / dv. */
  private double startOf(Coordinate step) {
    double product = -coefficient * step.x / step.y;
    double root = Math.sqrt(step.x * step.x + 4 * product);
    return step.x > 0 ? 2 * product / (root + step.x) : (root - step.x) / 2;
  }
}
