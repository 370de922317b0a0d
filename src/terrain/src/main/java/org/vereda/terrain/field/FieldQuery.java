package org.vereda.terrain.field;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.vereda.terrain.cost.Direction;

/**
 * What a field is to hold.
 *
 * @param maxCost where to stop: a cost above it is reported as some cost above it, or infinity
 * @param tolerance the mean relative error to aim for, or 0 for exact geodesics
 * @param purpose what it will be read for
 */
public record FieldQuery(
    List<Origin> origins,
    Direction direction,
    Ranking ranking,
    double maxCost,
    double tolerance,
    Purpose purpose) {
  /** What a field is for. */
  public enum Purpose {
    /** Costs that go to the user, so the tolerance is checked. */
    COSTS,

    /** The borders between sites, so it is checked against the costs that far from them. */
    BORDERS,

    /** Costs that only tell a closer search where to look. */
    ESTIMATES,

    /** The ways back: {@link BlockField#branchTo}. */
    BRANCHES
  }

  public FieldQuery(
      List<Origin> origins,
      Direction direction,
      Ranking ranking,
      double maxCost,
      double tolerance) {
    this(origins, direction, ranking, maxCost, tolerance, Purpose.COSTS);
  }

  /** A site, whose cost is its offset plus its rate times the cost of travel. */
  public record Origin(Geometry site, double offset, double rate) {
    public Origin(Geometry site) {
      this(site, 0, 1);
    }
  }

  /** The cost from one site, or to it. */
  public static FieldQuery of(
      Geometry site, Direction direction, double maxCost, double tolerance) {
    return new FieldQuery(
        List.of(new Origin(site)), direction, Ranking.COST_ONLY, maxCost, tolerance);
  }

  public FieldQuery withPurpose(Purpose other) {
    return new FieldQuery(origins, direction, ranking, maxCost, tolerance, other);
  }

  public boolean isChecked() {
    return purpose == Purpose.COSTS || purpose == Purpose.BORDERS;
  }

  /** How far the fronts must go. To count down from the costliest site, its cost must be known. */
  public double reach() {
    return ranking.farthest() && ranking.order() > 1 ? Double.POSITIVE_INFINITY : maxCost;
  }

  /** Whether one front from all the sites tells the cost. */
  public boolean isFirstOrder() {
    return ranking.order() == 1
        && !ranking.farthest()
        && origins.stream().allMatch(it -> it.rate == 1);
  }
}
