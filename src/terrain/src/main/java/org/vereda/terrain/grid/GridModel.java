package org.vereda.terrain.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vereda.planar.collect.DoubleList;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;

/** A cost model in the form that the lanes read: a family, and 32-bit coefficients. Immutable. */
public final class GridModel {
  /** The floats of one piece of {@link #pace}: where it starts, and a cubic from there. */
  static final int PIECE = 5;

  /** A cliff is priced as if it were no steeper than this, which adds under 0.01%. */
  private static final double STEEPEST = 1e3;

  /** The share by which the pieces may miss the pace. */
  private static final double FIT = 1e-4;

  /** What a free step costs, as a share of a level one. Less would be lost in 32 bits. */
  static final float FREE = 1e-5f;

  /** The friction that free ground is given, so that it too is crossed the shortest way. */
  private static final double FREE_GROUND = 1e-7;

  final CostModel.Family family;
  final boolean bothWays;

  /** The run that switchbacks need for a metre of rise: going up, and, negative, going down. */
  final float runPerClimb;

  final float runPerDescent;

  /** The same for driven ground. */
  final float drivenPerClimb;

  final float drivenPerDescent;

  /** Newtons, negative where steps are taken backwards. */
  final float weight;

  /** The cost of a horizontal metre by gradient. */
  final float[] pace;

  private final CostModel model;
  private final CostModel driving;
  private final double level;
  private final double cheapest;

  public GridModel(CostModel model) {
    this.model = model;
    driving = model.driving();
    family = model.family();
    bothWays = model.direction() == Direction.BOTH_WAYS;
    weight = (float) (model.direction() == Direction.TO ? -model.weight() : model.weight());
    level = model.cheapest(1, 0, 1, 1);
    // A walk downhill can be several times cheaper than one on the level.
    cheapest =
        family == CostModel.Family.PACE
            ? IntStream.rangeClosed(-30, 30)
                .mapToDouble(percent -> price(percent / 100.0))
                .min()
                .orElseThrow()
            : level;
    double climb = steepest(1);
    double descent = steepest(-1);
    runPerClimb = (float) (1 / climb);
    runPerDescent = (float) (-1 / descent);
    drivenPerClimb = (float) (1 / Math.min(driving.switchbackGradient(1), STEEPEST));
    drivenPerDescent = (float) (-1 / Math.min(driving.switchbackGradient(-1), STEEPEST));
    pace = family == CostModel.Family.PACE ? fit(-descent, climb) : new float[0];
  }

  public CostModel model() {
    return model;
  }

  /** The cost of a step, as the wavefront prices it. */
  public double cost(double runSquared, double rise, double friction, double cosSlope) {
    return (friction < 0 ? driving : model)
        .cheapest(runSquared, rise, Friction.factor(friction), cosSlope);
  }

  /** About the least cost of a metre. */
  double leastCost(double friction) {
    return friction < 0 ? Friction.factor(friction) : cheapest * Math.max(friction, FREE_GROUND);
  }

  /** The first coefficient of a triangle, for the square of the cosine of its slope. */
  float first(double friction, double cosSquared) {
    double given = friction == 0 ? FREE_GROUND : Math.max(friction, 0);
    return (float)
        switch (family) {
          // The excess keeps rounding from taking the square of a free step below 0.
          case FORCE ->
              (1 + 1e-6) * weight * weight * (1 - cosSquared + given * given * cosSquared);
          case WORK -> Math.abs(weight) * given;
          case LENGTH -> level * given;
          case PACE -> given;
        };
  }

  float second(double friction, double cosSquared) {
    if (family == CostModel.Family.FORCE) {
      return (float) (weight * Math.abs(weight) * friction * Math.sqrt(cosSquared));
    }
    return friction < 0 ? (float) ((bothWays ? 2 : 1) * Friction.factor(friction)) : 0;
  }

  /** The gradient beyond which cost is in proportion to the rise. */
  private double steepest(int sense) {
    double critical = Math.min(model.switchbackGradient(sense), STEEPEST);
    double limit = Math.min(driving.switchbackGradient(sense), STEEPEST);
    boolean cheaperAgain =
        price(sense * limit) / limit < (1 - FIT) * price(sense * critical) / critical;
    return family == CostModel.Family.PACE && cheaperAgain ? STEEPEST : critical;
  }

  private double price(double gradient) {
    return model.cheapest(1, gradient, 1, 1);
  }

  /** Makes each cubic as long as it can be, so that pieces end at the creases. */
  private float[] fit(double from, double to) {
    DoubleList pieces = new DoubleList();
    for (double start = from; start < to; ) {
      double good = Math.min(to, start + 1e-6);
      double bad = to;
      if (fits(start, to)) {
        good = to;
      }
      while (bad - good > 1e-7) {
        double middle = (good + bad) / 2;
        if (fits(start, middle)) {
          good = middle;
        } else {
          bad = middle;
        }
      }
      // A polynomial in the gradient itself would lose its digits on a short piece.
      pieces.add(start);
      Arrays.stream(cubic(start, good)).forEach(pieces::add);
      start = good;
    }
    float[] table = new float[pieces.size()];
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) pieces.get(i);
    }
    return table;
  }

  private boolean fits(double from, double to) {
    double[] cubic = cubic(from, to);
    double first = StrictMath.atan(from);
    double last = StrictMath.atan(to);
    for (int i = 0; i <= 64; i++) {
      // Even steps of gradient would pass over all gentle ground on a piece that ends on a cliff.
      double t =
          i % 2 == 0
              ? (to - from) * i / 64
              : StrictMath.tan(first + (last - first) * i / 64) - from;
      double truth = price(from + t);
      if (Math.abs(((cubic[3] * t + cubic[2]) * t + cubic[1]) * t + cubic[0] - truth) > FIT * truth
          // Else 32 bits would lose a gentle gradient at the end of a piece that starts on a cliff.
          || cubic[0] > 100 * truth) {
        return false;
      }
    }
    return true;
  }

  /** The cubic through four Chebyshev points, in powers of the distance from the start. */
  private double[] cubic(double from, double to) {
    double[] at = new double[4];
    double[] cubic = new double[4];
    for (int i = 0; i < 4; i++) {
      at[i] = (to - from) * (1 - StrictMath.cos(Math.PI * (i + 0.5) / 4)) / 2;
      cubic[i] = price(from + at[i]);
    }
    for (int order = 1; order < 4; order++) {
      for (int i = 3; i >= order; i--) {
        cubic[i] = (cubic[i] - cubic[i - 1]) / (at[i] - at[i - order]);
      }
    }
    for (int order = 2; order >= 0; order--) {
      for (int i = order; i < 3; i++) {
        cubic[i] -= at[order] * cubic[i + 1];
      }
    }
    return cubic;
  }
}
