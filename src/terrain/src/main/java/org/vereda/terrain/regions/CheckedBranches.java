package org.vereda.terrain.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.path.Route;

/**
 * Branches that have been held against a field of known accuracy. A way back is a true route, but
 * on ground with creases it can be a poor one. The worst are replaced by the cheapest paths.
 *
 * @param shortfall 0, or the mean share by which they still cost too much if that is above the
 *     tolerance
 */
@Internal
public record CheckedBranches(List<Branches.Branch> branches, double shortfall) {
  /** A search for a path takes far longer than a way back. */
  private static final int MOST_REPLACED = 100;

  /** A branch is replaced if it is so many tolerances above the field. */
  private static final double DOUBTFUL = 2;

  /**
   * Checks some branches.
   *
   * @param costs from the same sites, in the same direction
   */
  public static CheckedBranches of(
      List<Branches.Branch> found, BlockField costs, CostDistance terrain, Progress progress) {
    FieldQuery query = costs.query();
    PointReader reader = new PointReader(costs);
    double[] least =
        found.stream().mapToDouble(it -> reader.cost(end(it).getCoordinate())).toArray();
    double[] excess = new double[least.length];
    Arrays.setAll(
        excess, i -> least[i] > 0 ? Math.max(0, found.get(i).route().cost() / least[i] - 1) : 0);
    Map<Integer, List<Integer>> doubtful =
        IntStream.range(0, excess.length)
            .filter(i -> excess[i] > DOUBTFUL * query.tolerance())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -excess[i]))
            .limit(MOST_REPLACED)
            .collect(
                Collectors.groupingBy(
                    i -> found.get(i).source(), TreeMap::new, Collectors.toList()));
    List<Branches.Branch> branches = new ArrayList<>(found);
    doubtful.forEach(
        (source, places) -> {
          List<Optional<Route>> paths =
              terrain.cheapest(
                  query.origins().get(source).site(),
                  places.stream().<Geometry>map(i -> end(found.get(i))).toList(),
                  query.direction(),
                  Double.POSITIVE_INFINITY,
                  query.tolerance(),
                  progress.part(0, 0));
          for (int i = 0; i < places.size(); i++) {
            int place = places.get(i);
            paths.get(i).ifPresent(path -> excess[place] = path.shortfall());
            paths
                .get(i)
                .filter(path -> path.cost() < found.get(place).route().cost())
                .ifPresent(path -> branches.set(place, new Branches.Branch(source, path)));
          }
        });
    DoubleSummaryStatistics left = Arrays.stream(excess).summaryStatistics();
    double error = Math.max(left.getAverage(), left.getMax() / Calibration.WORST_BY_MEAN);
    return new CheckedBranches(branches, error > query.tolerance() ? error : 0);
  }

  private static Point end(Branches.Branch branch) {
    return branch.route().line().getEndPoint();
  }
}
