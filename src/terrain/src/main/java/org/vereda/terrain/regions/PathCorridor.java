package org.vereda.terrain.regions;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tracer.Partition;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.Tracer;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;

/**
 * The ground on some path between two sites that costs at most a share more than the best.
 *
 * @param best the cheapest path
 */
public record PathCorridor(MultiPolygon polygon, Route best) {
  /** The tolerance of the first look, which only decides what ground deserves a second. */
  private static final double ROUGH = 0.03;

  /** The share by which that look may overestimate a cost. */
  private static final double ROUGH_ERROR = 0.08;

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
    if (!(slack > 0 && slack < Double.POSITIVE_INFINITY)) {
      throw new BadInputException(
          "slack: " + slack + " is out of range. Give a share such as 0.05.");
    }
    return new PathFinder(terrain, Math.min(tolerance, PathFinder.DEFAULT_TOLERANCE))
        .cheapest(origin, List.of(destination), Double.POSITIVE_INFINITY, progress.part(0, 0.2))
        .get(0)
        .map(
            best ->
                around(
                    best,
                    terrain,
                    new Ends(origin, destination),
                    slack,
                    tolerance,
                    progress.part(0.2, 1)));
  }

  /** About how many bytes the search takes if the corridor fills the terrain. */
  @Internal
  public static long bytes(Terrain terrain, double slack, double tolerance) {
    return 2 * CostField.bytes(terrain, 1, fine(slack, tolerance))
        + 48L * terrain.tin().faceCount();
  }

  private record Ends(Site origin, Site destination) {
    Ends select(int[] faces) {
      return new Ends(origin.select(faces), destination.select(faces));
    }

    Detours search(Terrain terrain, double limit, double tolerance, Progress progress) {
      List<Source> start = List.of(new Source(origin));
      List<Source> end = List.of(new Source(destination));
      return new Detours(
          CostField.of(terrain, start, Direction.FROM, limit, tolerance, progress.part(0, 0.5)),
          CostField.of(terrain, end, Direction.TO, limit, tolerance, progress.part(0.5, 1)));
    }
  }

  private static PathCorridor around(
      Route best, Terrain terrain, Ends ends, double slack, double tolerance, Progress progress) {
    double limit = best.cost() * (1 + slack) * (1 + ROUGH_ERROR);
    int[] faces =
        ends.search(terrain, limit, ROUGH, progress.part(0, 0.25))
            .facesWithin(limit, progress.part(0.25, 0.3));
    Terrain band = terrain.select(faces);
    Detours detours =
        ends.select(faces).search(band, limit, fine(slack, tolerance), progress.part(0.3, 0.85));
    List<Piece> pieces =
        Tracer.trace(band, detours.within(best, slack), progress.part(0.85, 0.95)).pieces();
    return new PathCorridor(
        Partition.of(band.tin(), pieces, progress.part(0.95, 1)).region(0), best);
  }

  /** An error in cost as large as the slack would leave nothing of the corridor's shape. */
  private static double fine(double slack, double tolerance) {
    return Math.min(tolerance, Math.max(slack / 5, PathFinder.DEFAULT_TOLERANCE));
  }
}
