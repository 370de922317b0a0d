package org.vereda.wps.layer;

import java.util.OptionalDouble;
import org.vereda.BadInputException;

/** Catches values that mean no-data in a raster or a layer that does not say so. */
public final class UndeclaredNoData {
  private static final float[] CUSTOMARY_MARKS = {
    -999,
    -9999,
    -32767,
    -32768,
    -99999,
    -999999,
    Integer.MIN_VALUE,
    Short.MAX_VALUE,
    0xffff,
    (float) Integer.MAX_VALUE
  };

  /** Near the ends of the 32-bit range, which programs round in many ways. */
  private static final double HUGE = 1e30;

  /** The sea floor does reach -9999 m, but it gets there through values nearby. */
  private static final double ISOLATION = 500;

  private UndeclaredNoData() {}

  /** A customary mark that lies far below or far above all true heights. */
  public static OptionalDouble amongHeights(double[] heights) {
    OptionalDouble low = isolatedMark(heights, 1);
    return low.isPresent() ? low : isolatedMark(heights, -1);
  }

  /** Refuses a raster whose lowest value is a customary mark, far from all others. */
  static void refuseLow(String input, double[] cells) {
    isolatedMark(cells, 1).ifPresent(mark -> refuse(input, mark));
  }

  /** The same for the highest too. This is for heights: a friction of 65535 may well be meant. */
  static void refuseLowOrHigh(String input, double[] cells) {
    amongHeights(cells).ifPresent(mark -> refuse(input, mark));
  }

  /** The sign is 1 to look among the lowest values, and -1 among the highest. */
  private static OptionalDouble isolatedMark(double[] values, int sign) {
    double mark = Double.POSITIVE_INFINITY;
    double other = Double.POSITIVE_INFINITY;
    for (double given : values) {
      double value = sign * given;
      if (value < other) {
        if (value < 0 && isMark(given)) {
          mark = Math.min(mark, value);
        } else {
          other = value;
        }
      }
    }
    return other - mark > ISOLATION ? OptionalDouble.of(sign * mark) : OptionalDouble.empty();
  }

  private static boolean isMark(double value) {
    boolean customary = Math.abs(value) > HUGE;
    for (float mark : CUSTOMARY_MARKS) {
      customary |= (float) value == mark;
    }
    return customary;
  }

  private static void refuse(String input, double value) {
    String mark = Numbers.show(value);
    throw new BadInputException(
        "%s: some cells hold %s, which looks like a no-data value that the raster does not declare. Declare it, as gdal_edit.py -a_nodata %s does."
            .formatted(input, mark, mark));
  }
}
