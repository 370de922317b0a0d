package org.vereda.terrain.field;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.Route;

/** A terrain as something to travel over. Geometries are in its map coordinates. */
public interface CostDistance extends AutoCloseable {
  Envelope extent();

  GroundScale scale();

  /** The usual side of a face, on the map. */
  double resolution();

  /** A mesh that holds the ground within a margin of some points or lines, if there is any. */
  Optional<Terrain> near(Geometry shape, double margin);

  /** Whether any part of a geometry is on ground that can be entered. */
  boolean isOpen(Geometry site);

  /** Spreads a front from sites that are open. The caller closes it. */
  BlockField spread(FieldQuery query, Progress progress);

  /**
   * The same for some queries that differ in their sites alone. The fields have the same blocks.
   */
  default List<BlockField> spreadAlike(List<FieldQuery> queries, Progress progress) {
    int count = queries.size();
    return IntStream.range(0, count)
        .mapToObj(i -> spread(queries.get(i), progress.part((double) i / count, (i + 1.0) / count)))
        .toList();
  }

  /** The cheapest path to each destination in turn, if there is one within a cost. */
  List<Optional<Route>> cheapest(
      Geometry origin,
      List<Geometry> destinations,
      Direction direction,
      double maxCost,
      double tolerance,
      Progress progress);

  /**
   * The cost from each origin to each destination, or infinity, from one front an origin.
   *
   * @param nearest an origin's costs beyond its cheapest so many may be too high
   */
  Matrix costs(
      List<Geometry> origins,
      List<Geometry> destinations,
      int nearest,
      double maxCost,
      double tolerance,
      Progress progress);

  /**
   * A row for each origin and a column for each destination.
   *
   * @param shortfall as {@link BlockField#shortfall}
   */
  record Matrix(double[][] costs, double shortfall) {}

  /** Two fields that hold at least the ground on all paths that cost no more than a limit. */
  Detours detours(
      Geometry origin, Geometry destination, double limit, double tolerance, Progress progress);

  /** The costs from an origin and to a destination, on the same blocks. */
  record Detours(BlockField from, BlockField to) implements AutoCloseable {
    @Override
    public void close() {
      from.close();
      to.close();
    }
  }

  @Override
  void close();
}
