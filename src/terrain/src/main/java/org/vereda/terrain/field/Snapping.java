package org.vereda.terrain.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.vereda.GroundScale;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** Moves onto a terrain what just misses it, and finds where a line leaves it. */
public final class Snapping {
  /** A search for open ground looks at no more faces across than this. */
  private static final int WIDEST = 400;

  private final CostDistance terrain;

  public Snapping(CostDistance terrain) {
    this.terrain = terrain;
  }

  /** Whether the surface has a face at a point, be it in a barrier. */
  public boolean touches(Coordinate point) {
    return near(point, 0)
        .map(Terrain::tin)
        .filter(tin -> !Drape.facesAt(tin, tin.blur(), point.x, point.y).isEmpty())
        .isPresent();
  }

  /** The nearest point of the surface within a map distance, or else the point itself. */
  public Coordinate ontoSurface(Coordinate point, double reach) {
    return near(point, reach)
        .filter(mesh -> mesh.tin().locate(point.x, point.y) == Tin.NONE)
        .flatMap(
            mesh ->
                nearest(mesh.tin(), point, reach, GroundScale.uniform(1).at(0, 0), edge -> true))
        .filter(foot -> point.distance(foot) <= reach)
        .orElse(point);
  }

  /** The nearest point of open ground, or of a road, within so many metres. */
  public Optional<Coordinate> ontoOpenGround(Coordinate point, double metres) {
    GroundScale.Local scale = terrain.scale().at(point.x, point.y);
    double metresPerUnit = Math.min(scale.length(1, 0), scale.length(0, 1));
    double most =
        Math.min(
            metres / metresPerUnit,
            WIDEST * terrain.resolution() + terrain.extent().distance(new Envelope(point)));
    for (double reach = Math.min(terrain.resolution(), most); ; reach = Math.min(2 * reach, most)) {
      double within = reach;
      Optional<Coordinate> found =
          near(point, within)
              .flatMap(
                  mesh ->
                      nearest(
                          mesh.tin(),
                          point,
                          within,
                          scale,
                          edge ->
                              !mesh.friction().isBarrier(Tin.face(edge))
                                  || mesh.friction().isRoad(edge)))
              .filter(
                  foot ->
                      scale.length(foot.x - point.x, foot.y - point.y)
                          <= within * metresPerUnit * (1 + 1e-9));
      if (found.isPresent() || !(reach < most)) {
        return found;
      }
    }
  }

  /** Where a line whose vertices are all on the surface runs off it, for more than a distance. */
  public Optional<Coordinate> gap(LineString line, double tolerance) {
    Tin tin = terrain.near(line, 0).orElseThrow().tin();
    Coordinate reached = line.getCoordinateN(0);
    Drape drape = new Drape(tin, tin.blur(), reached.x, reached.y);
    for (Coordinate point : line.getCoordinates()) {
      drape.drawOverGapsTo(point.x, point.y);
    }
    // The pen steps over walls too, but they leave no gap.
    List<Leg> legs = new ArrayList<>(drape.legs());
    Coordinate end = line.getEndPoint().getCoordinate();
    legs.add(Leg.at(Tin.NONE, end.x, end.y));
    for (Leg leg : legs) {
      if (reached.distance(new Coordinate(leg.fromX(), leg.fromY())) > tolerance) {
        return Optional.of(reached);
      }
      reached = new Coordinate(leg.toX(), leg.toY());
    }
    return Optional.empty();
  }

  private Optional<Terrain> near(Coordinate point, double reach) {
    return terrain.near(new GeometryFactory().createPoint(point), reach);
  }

  private static Optional<Coordinate> nearest(
      Tin tin, Coordinate point, double reach, GroundScale.Local scale, IntPredicate counts) {
    Envelope box = new Envelope(point);
    box.expandBy(reach);
    List<Coordinate> feet = new ArrayList<>();
    tin.forEachFaceNear(
        box,
        face -> {
          for (int corner = 0; corner < 3; corner++) {
            Leg edge = Leg.of(tin, Tin.halfEdge(face, corner));
            if (counts.test(Tin.halfEdge(face, corner))) {
              double east = scale.east(edge.fromX() - point.x, edge.fromY() - point.y);
              double north = scale.north(edge.fromX() - point.x, edge.fromY() - point.y);
              double share =
                  new Leg(
                          face,
                          east,
                          north,
                          east + scale.east(edge.dx(), edge.dy()),
                          north + scale.north(edge.dx(), edge.dy()))
                      .nearest(0, 0);
              feet.add(new Coordinate(edge.x(share), edge.y(share)));
            }
          }
        });
    return feet.stream()
        .min(Comparator.comparingDouble(foot -> scale.length(foot.x - point.x, foot.y - point.y)));
  }
}
