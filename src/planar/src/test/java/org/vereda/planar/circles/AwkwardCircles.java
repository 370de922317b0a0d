package org.vereda.planar.circles;

import java.util.Arrays;
import java.util.Random;

/** Small layers full of repeated, nested, tangent, collinear and co-circular circles. */
@SuppressWarnings("ArrayRecordComponent")
record AwkwardCircles(double[] x, double[] y, double[] radius) {
  /** Raise it with -Dvereda.cases for a long sweep. */
  static final int ROUNDS = Integer.getInteger("vereda.cases", 900);

  private static final double[] LATTICE_RADII = {
    0, 0.5, Math.sqrt(0.5), 1, Math.sqrt(1.25), 1.5, 2, 2.5
  };

  static AwkwardCircles of(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    int count = 1 + random.nextInt(random.nextBoolean() ? 6 : 30);
    double[] x = new double[count];
    double[] y = new double[count];
    double[] radius = new double[count];
    int span = 2 + random.nextInt(6);
    boolean equal = random.nextBoolean();
    double common = LATTICE_RADII[1 + random.nextInt(4)];
    for (int i = 0; i < count; i++) {
      radius[i] = equal ? common : LATTICE_RADII[random.nextInt(LATTICE_RADII.length)];
      double angle = 2 * Math.PI * random.nextInt(2 * span) / (2 * span);
      switch (seed % 6) {
        case 0, 1 -> {
          x[i] = random.nextInt(span);
          y[i] = random.nextInt(span);
        }
        case 2 -> x[i] = random.nextInt(4 * span) / 2.0;
        case 3 -> {
          // All pass through the origin.
          x[i] = radius[i] * Math.cos(angle);
          y[i] = radius[i] * Math.sin(angle);
        }
        case 4 -> {
          // A honeycomb, in which circles touch, or meet in threes.
          int row = random.nextInt(span);
          x[i] = random.nextInt(span) + row % 2 / 2.0;
          y[i] = row * Math.sqrt(0.75);
          radius[i] = equal || random.nextBoolean() ? Math.sqrt(1.0 / 3) : 0.5;
        }
        default -> {
          x[i] = span * random.nextDouble();
          y[i] = span * random.nextDouble();
          radius[i] *= Math.pow(10, -random.nextInt(3));
          if (i > 0) {
            // Tangent to an earlier one, inside or outside.
            int other = random.nextInt(i);
            double distance = radius[other] + (random.nextInt(3) == 0 ? -radius[i] : radius[i]);
            x[i] = x[other] + distance * Math.cos(angle);
            y[i] = y[other] + distance * Math.sin(angle);
          }
        }
      }
    }
    double scale = new double[] {1, 1, 0.1, 30}[random.nextInt(4)];
    double origin = random.nextInt(3) == 0 ? 4912345.6 : 0;
    double noise = random.nextBoolean() ? 0 : Math.pow(10, -6 - random.nextInt(11));
    for (int i = 0; i < count; i++) {
      x[i] = origin / 8 + scale * (x[i] + noise * (random.nextInt(3) - 1));
      y[i] = origin + scale * (y[i] + noise * (random.nextInt(3) - 1));
      radius[i] *= scale * (1 + noise * (random.nextInt(3) - 1));
    }
    return new AwkwardCircles(x, y, radius);
  }

  Circles circles() {
    return Circles.of(x, y, radius);
  }

  @Override
  public String toString() {
    return Arrays.toString(x) + Arrays.toString(y) + Arrays.toString(radius);
  }
}
