package org.vereda.terrain.cost;

import java.util.DoubleSummaryStatistics;
import org.vereda.Internal;

/**
 * The accuracy that a field is refined to.
 *
 * @param tolerance the mean error, as a share of the cost
 * @param cells the least distance from a site at which the field will be read. A cost counts as
 *     that of so many cells of the easiest level ground at least: else any error at the foot of a
 *     free descent would be an infinite share.
 * @param atEveryPlace whether single places count too. For borders they do not: such an error is on
 *     costly ground, where it moves a border very little.
 */
@Internal
public record Promise(double tolerance, double cells, boolean atEveryPlace) {
  /** The tolerance that a field with some errors, as shares, just meets. */
  public double metBy(DoubleSummaryStatistics errors) {
    return Math.max(
        errors.getAverage(), atEveryPlace ? errors.getMax() / Calibration.WORST_BY_MEAN : 0);
  }
}
