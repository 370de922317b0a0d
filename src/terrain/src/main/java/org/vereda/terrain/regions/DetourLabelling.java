package org.vereda.terrain.regions;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.wavefront.Field;

/** Labels with 0 the ground of one block by way of which a trip costs no more than a limit. */
final class DetourLabelling implements Labelling {
  private final Field from;
  private final Field to;
  private final FieldReader fromReader;
  private final FieldReader toReader;
  private final Tin tin;
  private final double limit;
  private final List<Leg> seeds;
  private final double radius;

  /**
   * @param best the points of the best route
   * @param radius about half the corridor's width
   */
  DetourLabelling(
      CostDistance.Detours whole,
      Field from,
      Field to,
      double limit,
      Coordinate[] best,
      double radius) {
    this.from = from;
    this.to = to;
    this.limit = limit;
    this.radius = radius;
    fromReader = new FieldReader(whole.from(), from);
    toReader = new FieldReader(whole.to(), to);
    tin = from.terrain().tin();
    Envelope box = tin.extent();
    seeds = Arrays.stream(best).filter(box::contains).flatMap(at -> place(at).stream()).toList();
  }

  @Override
  public Sample at(int face, double x, double y) {
    return new Sample(
        cost(Leg.at(face, x, y)) <= limit ? 0 : NONE, fromReader.precision(face, radius));
  }

  @Override
  public int atVertex(int vertex) {
    return cost(vertex) <= limit ? 0 : NONE;
  }

  @Override
  public List<Leg> seeds() {
    return seeds;
  }

  @Override
  public boolean mayHide(int face) {
    double corner = cost(tin.corner(face, 0));
    return Double.isFinite(corner) && Math.abs(corner - limit) < 2 * fromReader.swing(face);
  }

  /** A point of the best route. On a wall, it is on the side where a detour is cheaper. */
  private Optional<Leg> place(Coordinate point) {
    return IntStream.of(Drape.facesAt(tin, tin.blur(), point.x, point.y).toArray())
        .filter(face -> !from.terrain().friction().isBarrier(face))
        .mapToObj(face -> Leg.at(face, point.x, point.y))
        .min(Comparator.comparingDouble(this::cost));
  }

  private double cost(int vertex) {
    return from.vertexCost(vertex) + to.vertexCost(vertex);
  }

  private double cost(Leg at) {
    return fromReader.probe().at(at.face(), at.fromX(), at.fromY())
        + toReader.probe().at(at.face(), at.fromX(), at.fromY());
  }
}
