package org.vereda.terrain.wavefront;

import org.vereda.BadInputException;

/** A site, and what has already been spent on setting out from it. */
public record Source(Site site, double startingCost) {
  public Source {
    if (!Double.isFinite(startingCost)) {
      throw new BadInputException(
          "a starting cost is " + startingCost + ". Give each site a finite number.");
    }
  }

  public Source(Site site) {
    this(site, 0);
  }
}
