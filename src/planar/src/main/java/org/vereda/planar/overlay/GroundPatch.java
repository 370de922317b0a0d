package org.vereda.planar.overlay;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.vereda.GroundScale;
import org.vereda.planar.tiles.Box;

/**
 * Ground lengths and areas for single pieces of boundary within a box.
 *
 * <p>A piece adds the area of the strip under it. For a small ring far up the box, the strips are
 * huge and all but cancel, so they must come from one smooth function. That is the integral over y
 * of a Chebyshev series for the area scale.
 */
final class GroundPatch {
  /** Terms below this share of the mean scale are dropped. */
  private static final double NEGLIGIBLE = 1e-10;

  private static final int MOST_TERMS = 64;
  private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);

  private final GroundScale scale;
  private final double middleX;
  private final double middleY;
  private final double halfWidth;
  private final double halfHeight;

  /** The integral, by degree in x and then in y, where the box runs from -1 to 1 both ways. */
  private final double[][] series;

  /** Steps of quadrature for a piece across the whole box. */
  private final int steps;

  GroundPatch(GroundScale scale, Box box) {
    this.scale = scale;
    halfWidth = Math.max(box.width() / 2, Double.MIN_NORMAL);
    halfHeight = Math.max(box.height() / 2, Double.MIN_NORMAL);
    middleX = box.minX() + halfWidth;
    middleY = box.minY() + halfHeight;
    double[][] density = scale instanceof GroundScale.Local ? new double[0][] : fit();
    series = Arrays.stream(density).map(GroundPatch::integral).toArray(double[][]::new);
    steps = 8 * Math.max(density.length, density.length == 0 ? 0 : density[0].length);
  }

  /** The signed area under a piece. Over an anticlockwise ring, these add up to its area. */
  double areaUnder(double startX, double startY, double endX, double endY) {
    if (scale instanceof GroundScale.Local uniform) {
      return uniform.area() * (startX - endX) * ((startY - middleY) + (endY - middleY)) / 2;
    }
    return (startX - endX) * halfHeight * mean(this::strip, startX, startY, endX, endY);
  }

  double length(double startX, double startY, double endX, double endY) {
    double dx = endX - startX;
    double dy = endY - startY;
    if (scale instanceof GroundScale.Local uniform) {
      return uniform.length(dx, dy);
    }
    return mean((x, y) -> scale.at(x, y).length(dx, dy), startX, startY, endX, endY);
  }

  private double mean(
      DoubleBinaryOperator function, double startX, double startY, double endX, double endY) {
    double dx = endX - startX;
    double dy = endY - startY;
    int count = 1 + (int) (steps * Math.max(Math.abs(dx) / halfWidth, Math.abs(dy) / halfHeight));
    double sum = 0;
    for (int i = 0; i < 2 * count; i++) {
      double t = ((i >> 1) + 0.5 + (i % 2 == 0 ? -GAUSS_OFFSET : GAUSS_OFFSET)) / count;
      sum += function.applyAsDouble(startX + t * dx, startY + t * dy);
    }
    return sum / (2 * count);
  }

  private double strip(double x, double y) {
    double[] terms = new double[series.length];
    Arrays.setAll(terms, i -> evaluate(series[i], (y - middleY) / halfHeight));
    return evaluate(terms, (x - middleX) / halfWidth);
  }

  /** Doubles the number of terms until the last ones are negligible. */
  private double[][] fit() {
    for (int size = 4; ; size *= 2) {
      double[][] terms = interpolate(size);
      int columns = 1;
      int rows = 1;
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          if (Math.abs(terms[i][j]) > NEGLIGIBLE * terms[0][0]) {
            columns = Math.max(columns, i + 1);
            rows = Math.max(rows, j + 1);
          }
        }
      }
      // Two to spare, since a symmetric scale has no odd terms.
      if (Math.max(columns, rows) <= size - 2 || size == MOST_TERMS) {
        int kept = rows;
        return Arrays.stream(terms, 0, columns)
            .map(column -> Arrays.copyOf(column, kept))
            .toArray(double[][]::new);
      }
    }
  }

  /** The series that takes the true values at Chebyshev's points, so many each way. */
  private double[][] interpolate(int size) {
    double[][] cosines = new double[size][size];
    for (int degree = 0; degree < size; degree++) {
      for (int node = 0; node < size; node++) {
        cosines[degree][node] = StrictMath.cos(Math.PI * degree * (node + 0.5) / size);
      }
    }
    double[] nodes = cosines[1];
    double[][] values = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        values[i][j] =
            scale.at(middleX + halfWidth * nodes[i], middleY + halfHeight * nodes[j]).area();
      }
    }
    return transformAndTranspose(transformAndTranspose(values, cosines), cosines);
  }

  private static double[][] transformAndTranspose(double[][] values, double[][] cosines) {
    int size = values.length;
    double[][] terms = new double[size][size];
    for (int degree = 0; degree < size; degree++) {
      for (int line = 0; line < size; line++) {
        for (int node = 0; node < size; node++) {
          terms[degree][line] += values[line][node] * cosines[degree][node];
        }
        terms[degree][line] *= (degree == 0 ? 1.0 : 2.0) / size;
      }
    }
    return terms;
  }

  private static double[] integral(double[] terms) {
    double[] padded = Arrays.copyOf(terms, terms.length + 2);
    double[] integral = new double[terms.length + 1];
    for (int k = 1; k < integral.length; k++) {
      integral[k] = ((k == 1 ? 2 : 1) * padded[k - 1] - padded[k + 1]) / (2 * k);
    }
    return integral;
  }

  /** Clenshaw's recurrence. */
  private static double evaluate(double[] terms, double t) {
    double next = 0;
    double afterNext = 0;
    for (int k = terms.length - 1; k > 0; k--) {
      double current = terms[k] + 2 * t * next - afterNext;
      afterNext = next;
      next = current;
    }
    return terms[0] + t * next - afterNext;
  }
}
