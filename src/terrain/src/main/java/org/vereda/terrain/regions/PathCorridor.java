package org.vereda.terrain.regions;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.MeshTerrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.tracer.Tracer;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Site;

/**
 * The ground on some path between two sites that costs at most a share more than the best.
 *
 * @param best the cheapest path
 */
public record PathCorridor(MultiPolygon polygon, Route best) {

  /**
   * The corridor, if there is any path.
   *
   * @param slack the share, above 0
   * @param tolerance the relative error in cost to aim for. A narrow corridor gets less.
   */
  public static Optional<PathCorridor> between(
      Terrain terrain,
      Site origin,
      Site destination,
      double slack,
      double tolerance,
      Progress progress) {
    return between(
        new MeshTerrain(terrain, /* useSpareTime= */ true),
        origin.geometry(),
        destination.geometry(),
        slack,
        tolerance,
        progress);
  }

  /** The same on any terrain. */
  @Internal
  public static Optional<PathCorridor> between(
      CostDistance terrain,
      Geometry origin,
      Geometry destination,
      double slack,
      double tolerance,
      Progress progress) {
    if (!(slack > 0 && slack < Double.POSITIVE_INFINITY)) {
      throw new BadInputException(
          "slack: " + slack + " is out of range. Give a share such as 0.05.");
    }
    return terrain
        .cheapest(
            origin,
            List.of(destination),
            Direction.FROM,
            Double.POSITIVE_INFINITY,
            Math.min(tolerance, PathFinder.DEFAULT_TOLERANCE),
            progress.part(0, 0.2))
        .get(0)
        .map(
            best -> {
              try (CostDistance.Detours detours =
                  terrain.detours(
                      origin,
                      destination,
                      best.cost() * (1 + slack),
                      fine(slack, tolerance),
                      progress.part(0.2, 0.85))) {
                return around(best, detours, slack, progress.part(0.85, 1));
              }
            });
  }

  /** About how many bytes the search takes if the corridor fills the terrain. */
  @Internal
  public static long bytes(Terrain terrain, double slack, double tolerance) {
    return 2 * CostField.bytes(terrain, 1, fine(slack, tolerance))
        + 48L * terrain.tin().faceCount();
  }

  private static PathCorridor around(
      Route best, CostDistance.Detours detours, double slack, Progress progress) {
    Coordinate[] spine = best.line().getCoordinates();
    // Measuring the best by the same fields cancels most of their error.
    PointReader reader = new PointReader(detours.from(), detours.to());
    DoubleSummaryStatistics along =
        Arrays.stream(spine).mapToDouble(reader::cost).filter(Double::isFinite).summaryStatistics();
    double base = along.getCount() == 0 ? best.cost() : along.getAverage();
    double limit = Math.max(base * (1 + slack), along.getMax());
    // On level ground the corridor is an ellipse about twice this wide.
    double radius = best.line().getLength() * Math.sqrt(slack) / 2;
    BlockTracing.Drawing drawing =
        (id, block, part) ->
            block
                .field()
                .map(
                    to -> {
                      Field from = detours.from().block(id).field().orElseThrow();
                      Labelling labelling =
                          new DetourLabelling(detours, from, to, limit, spine, radius);
                      return Tracer.trace(from.terrain(), labelling, detours.to().extent(), part)
                          .pieces();
                    })
                .orElse(List.of());
    return new PathCorridor(
        BlockTracing.partition(detours.to(), drawing, progress).region(0), best);
  }

  /** An error in cost as large as the slack would leave nothing of the corridor's shape. */
  private static double fine(double slack, double tolerance) {
    return Math.min(tolerance, Math.max(slack / 5, PathFinder.DEFAULT_TOLERANCE));
  }
}
