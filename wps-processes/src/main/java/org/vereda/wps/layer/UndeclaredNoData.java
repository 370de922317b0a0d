package org.vereda.wps.layer;

import org.vereda.BadInputException;

/** Catches cells that mean no-data in a raster that does not say so. */
final class UndeclaredNoData {
  private static final double[] CUSTOMARY_LOW_MARKS = {
    -999, -9999, -32767, -32768, -99999, -999999, Integer.MIN_VALUE
  };
  private static final double[] CUSTOMARY_HIGH_MARKS = {Short.MAX_VALUE, 0xffff, Integer.MAX_VALUE};

  /** Near the ends of the 32-bit range, which programs round in many ways. */
  private static final double HUGE = 1e30;

  /** The sea floor does reach -9999 m, but it gets there through values nearby. */
  private static final double ISOLATION = 500;

  private UndeclaredNoData() {}

  /** Refuses a raster whose lowest value is a customary mark, far from all others. */
  static void refuseLow(String input, double[] cells) {
    refuse(input, cells, 1, CUSTOMARY_LOW_MARKS);
  }

  /** The same for the highest. This is for heights only: a friction of 65535 may well be meant. */
  static void refuseHigh(String input, double[] cells) {
    refuse(input, cells, -1, CUSTOMARY_HIGH_MARKS);
  }

  private static void refuse(String input, double[] cells, int sign, double[] marks) {
    double least = Double.POSITIVE_INFINITY;
    double next = Double.POSITIVE_INFINITY;
    for (double cell : cells) {
      double value = sign * cell;
      if (value < least) {
        next = least;
        least = value;
      } else if (value > least && value < next) {
        next = value;
      }
    }
    boolean customary = least < -HUGE;
    for (double mark : marks) {
      customary |= sign * least == mark;
    }
    if (customary && next - least > ISOLATION) {
      String mark = Numbers.show(sign * least);
      throw new BadInputException(
          "%s: some cells hold %s, which looks like a no-data value that the raster does not declare. Declare it, as gdal_edit.py -a_nodata %s does."
              .formatted(input, mark, mark));
    }
  }
}
