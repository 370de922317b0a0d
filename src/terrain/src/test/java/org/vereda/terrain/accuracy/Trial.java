package org.vereda.terrain.accuracy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.Progress;
import org.vereda.terrain.Formula;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.regions.FieldRaster;
import org.vereda.terrain.regions.RasterReader;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** One scene under one model: a surface and some paths from one site, beside the reference. */
public final class Trial {
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  private final Random random;
  private final Scene scene;
  private final Price price;
  private final Coordinate site;
  private final List<Coordinate> ends = new ArrayList<>();
  private final double effort;
  private Reference reference;

  /**
   * The cost of one level cell. On a free descent an error is a share of this, and not of nothing.
   */
  private final double smallest;

  /**
   * The errors of a surface, as shares.
   *
   * @param belowFloor the most by which a cell is under a proven floor
   * @param admitted the error that the product owned up to, or 0
   * @param fromPaths the most by which it differs from the path to its worst cell
   */
  public record Surface(
      double mean,
      double lowest,
      double highest,
      double belowFloor,
      double admitted,
      double fromPaths) {}

  /**
   * @param effort about how many steps the reference may take
   */
  public Trial(Random random, Function<Double, Scene> scenes, int paths, double effort) {
    this.random = random;
    this.effort = effort;
    Formula formula = Formula.values()[random.nextInt(Formula.values().length)];
    Direction direction = Direction.values()[random.nextInt(3)];
    price = new Price(formula, direction, random.nextInt(3) > 0 ? 90 : 4 + random.nextInt(17));
    scene =
        scenes.apply(
            formula == Formula.FORCE || formula == Formula.WORK
                ? 0.2 + 0.5 * random.nextDouble()
                : 1);
    site = place();
    while (ends.size() < paths) {
      ends.add(ends.size() % 4 == 0 ? near(site) : place());
    }
    reference = new Reference(scene.mesh(), price, site, effort);
    smallest = price.onGround(scene.cells().cellWidth(), 0, scene.leastFriction(), 0);
  }

  /**
   * Every cell that is more than one cell from the site. A surface that seems off on average is
   * held against a denser reference. Its costs too are those of real paths.
   */
  public Surface surface(double tolerance) {
    Surface surface = besideReference(tolerance);
    if (surface.mean > tolerance) {
      reference = reference.adapted(9 * effort);
      surface = besideReference(tolerance);
    }
    return surface;
  }

  private Surface besideReference(double tolerance) {
    RasterFrame frame = scene.cells();
    try (CostDistance terrain = scene.product().apply(price.model());
        BlockField field =
            terrain.spread(
                FieldQuery.of(
                    GEOMETRY.createPoint(site),
                    price.direction,
                    Double.POSITIVE_INFINITY,
                    tolerance),
                Progress.NONE)) {
      double[] costs =
          new RasterReader(field, frame, FieldRaster.Quantity.COST)
              .read(0, 0, frame.columns(), frame.rows());
      DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
      double sum = 0;
      double below = 0;
      int worst = -1;
      double worstError = -1;
      for (int cell = 0; cell < costs.length; cell++) {
        Coordinate at = centre(cell);
        double truth = truth(at, costs[cell], terrain);
        if (at.distance(site) > frame.cellWidth()
            && (truth < Double.POSITIVE_INFINITY || !Double.isNaN(costs[cell]))) {
          double error =
              error(Double.isNaN(costs[cell]) ? Double.POSITIVE_INFINITY : costs[cell], truth);
          errors.accept(error);
          if (Math.abs(error) > worstError) {
            worst = cell;
            worstError = Math.abs(error);
          }
          sum += Math.abs(error);
          below =
              Math.max(
                  below,
                  -error(
                      costs[cell],
                      price.floor(
                          at.distance(site), height(at) - height(site), scene.leastFriction())));
        }
      }
      long count = errors.getCount();
      return count == 0
          ? new Surface(0, 0, 0, 0, 0, 0)
          : new Surface(
              sum / count,
              errors.getMin(),
              errors.getMax(),
              below,
              field.shortfall(),
              Math.abs(error(costs[worst], pathCost(terrain, centre(worst)))));
    }
  }

  private Coordinate centre(int cell) {
    RasterFrame frame = scene.cells();
    return new Coordinate(
        frame.centreX(cell % frame.columns()), frame.centreY(cell / frame.columns()));
  }

  private double pathCost(CostDistance terrain, Coordinate end) {
    return cost(
        terrain
            .cheapest(
                GEOMETRY.createPoint(site),
                List.of(GEOMETRY.createPoint(end)),
                price.direction,
                Double.POSITIVE_INFINITY,
                PathFinder.DEFAULT_TOLERANCE,
                Progress.NONE)
            .get(0));
  }

  /**
   * The reference runs high beside an end and where cost has creases. So a reading that seems low
   * is held against a denser last step, and then against the path to its place, which is a real one
   * too.
   */
  private double truth(Coordinate at, double reading, CostDistance terrain) {
    double truth = reference.cost(at);
    if (error(reading, truth) < -0.02) {
      truth = reference.costOfEnd(at);
    }
    if (truth < Double.POSITIVE_INFINITY
        && error(reading, truth) < -0.04
        && at.distance(site) > scene.cells().cellWidth()) {
      truth = Math.min(truth, pathCost(terrain, at));
    }
    return truth;
  }

  private static double cost(Optional<Route> route) {
    return route.map(Route::cost).orElse(Double.POSITIVE_INFINITY);
  }

  double excess(int end, double cost) {
    return error(cost, reference.costOfEnd(ends.get(end)));
  }

  double pathCost(int end) {
    try (CostDistance terrain = scene.product().apply(price.model())) {
      return pathCost(terrain, ends.get(end));
    }
  }

  double[] pathCosts(double tolerance) {
    try (CostDistance terrain = scene.product().apply(price.model())) {
      List<Geometry> points = ends.stream().<Geometry>map(GEOMETRY::createPoint).toList();
      List<Optional<Route>> routes =
          terrain.cheapest(
              GEOMETRY.createPoint(site),
              points,
              price.direction,
              Double.POSITIVE_INFINITY,
              tolerance,
              Progress.NONE);
      return routes.stream().mapToDouble(Trial::cost).toArray();
    }
  }

  /** The same trips, each searched from its far end. */
  double[] pathCostsFromTheirEnds(double tolerance) {
    Direction reverse =
        price.direction == Direction.BOTH_WAYS
            ? price.direction
            : price.direction == Direction.TO ? Direction.FROM : Direction.TO;
    try (CostDistance terrain = scene.product().apply(price.model())) {
      return ends.stream()
          .map(
              end ->
                  terrain
                      .cheapest(
                          GEOMETRY.createPoint(end),
                          List.of(GEOMETRY.createPoint(site)),
                          reverse,
                          Double.POSITIVE_INFINITY,
                          tolerance,
                          Progress.NONE)
                      .get(0))
          .mapToDouble(Trial::cost)
          .toArray();
    }
  }

  double[] floors() {
    return ends.stream()
        .mapToDouble(
            end ->
                price.floor(end.distance(site), height(end) - height(site), scene.leastFriction()))
        .toArray();
  }

  double error(double cost, double truth) {
    return cost == truth
        ? 0
        : truth == Double.POSITIVE_INFINITY ? -1 : (cost - truth) / Math.max(truth, smallest);
  }

  @Override
  public String toString() {
    return scene.family() + " " + price;
  }

  private double height(Coordinate at) {
    Tin tin = scene.mesh().tin();
    return tin.height(Drape.facesAt(tin, tin.blur(), at.x, at.y).get(0), at.x, at.y);
  }

  /** Anywhere, or in the costliest of some faces, or a hair from an edge, which may be a border. */
  private Coordinate place() {
    Tin tin = scene.mesh().tin();
    Friction friction = scene.mesh().friction();
    int kind = random.nextInt(3);
    int face =
        random
            .ints(0, tin.faceCount())
            .filter(it -> !friction.isBarrier(it) && Tins.triangle(tin, it).area() > 1e-4)
            .limit(kind == 0 ? 1 : 4)
            .boxed()
            .max(Comparator.comparingDouble(friction::ofFace))
            .orElseThrow();
    Leg edge = Leg.of(tin, Tin.halfEdge(face, random.nextInt(3)));
    Leg centre = Leg.centre(tin, face);
    double along = random.nextDouble();
    Leg inwards = new Leg(face, edge.x(along), edge.y(along), centre.fromX(), centre.fromY());
    double depth =
        kind == 2 ? Math.pow(100, -random.nextDouble()) : 0.05 + 0.95 * random.nextDouble();
    return new Coordinate(inwards.x(depth), inwards.y(depth));
  }

  private Coordinate near(Coordinate other) {
    Tin tin = scene.mesh().tin();
    while (true) {
      double reach = 3 * scene.cells().cellWidth();
      Coordinate at =
          new Coordinate(
              other.x + reach * random.nextGaussian(), other.y + reach * random.nextGaussian());
      int face = tin.locate(at.x, at.y);
      if (face != Tin.NONE && !scene.mesh().friction().isBarrier(face)) {
        return at;
      }
    }
  }
}
