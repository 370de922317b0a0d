package org.vereda.terrain.cost;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.vereda.BadInputException;

/** The cost of one horizontal metre, straight between the entries of a table of gradients. */
final class PaceTable implements CostFunction {
  private final double[] gradients;
  private final double[] costs;

  PaceTable(Map<Double, Double> costByGradient) {
    SortedMap<Double, Double> sorted = new TreeMap<>(costByGradient);
    gradients = sorted.keySet().stream().mapToDouble(it -> it).toArray();
    costs = sorted.values().stream().mapToDouble(it -> it).toArray();
    if (gradients.length < 2 || !(gradients[0] < 0 && gradients[gradients.length - 1] > 0)) {
      throw new BadInputException(
          "pace: paths need a way down and a way up. Give a negative gradient and a positive one,"
              + " as in -0.5=3, 0=1, 0.5=4.");
    }
    for (int i = 0; i < costs.length; i++) {
      if (!(costs[i] > 0 && Double.isFinite(costs[i] + gradients[i]))) {
        throw new BadInputException(
            "pace: the gradient %s costs %s. Give a positive number."
                .formatted(gradients[i], costs[i]));
      }
    }
    requireConvex();
  }

  @Override
  public double cost(double runSquared, double rise, double friction, double cosSlope) {
    double run = Math.sqrt(runSquared);
    return run == 0 ? 0 : friction * run * pace(rise / run);
  }

  @Override
  public Gradients domain() {
    double up = gradients[gradients.length - 1];
    return new Gradients(up, -gradients[0], Math.min(up, -gradients[0]));
  }

  /** Cost for each metre of height is monotone between entries, so an entry has the least. */
  Gradients critical() {
    Gradients ends = domain();
    return new Gradients(
        cheapestHeight(this::pace, ends.up()),
        cheapestHeight(s -> pace(-s), ends.down()),
        cheapestHeight(s -> pace(s) + pace(-s), ends.bothWays()));
  }

  private double pace(double gradient) {
    int after = 1;
    while (after < gradients.length - 1 && gradients[after] < gradient) {
      after++;
    }
    return between(after - 1, after, gradient);
  }

  private double between(int low, int high, double gradient) {
    double share = (gradient - gradients[low]) / (gradients[high] - gradients[low]);
    return costs[low] + share * (costs[high] - costs[low]);
  }

  private double cheapestHeight(DoubleUnaryOperator pace, double steepest) {
    return Arrays.stream(gradients)
        .map(Math::abs)
        .filter(s -> s > 0 && s <= steepest)
        .sorted()
        .boxed()
        .min(Comparator.comparingDouble(s -> pace.applyAsDouble(s) / s))
        .orElseThrow();
  }

  /** Beyond the critical gradients switchbacks take over, so entries there are free. */
  private void requireConvex() {
    Gradients critical = critical();
    for (int i = 1; i < gradients.length - 1; i++) {
      double mixed = between(i - 1, i + 1, gradients[i]);
      if (gradients[i] > -critical.down()
          && gradients[i] < critical.up()
          && costs[i] > mixed * (1 + 1e-9)) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "pace: the gradient %s costs %s, but alternating between %s and %s costs only %.6g,"
                    + " so no path would use it. Leave that entry out.",
                gradients[i],
                costs[i],
                gradients[i - 1],
                gradients[i + 1],
                mixed));
      }
    }
  }
}
