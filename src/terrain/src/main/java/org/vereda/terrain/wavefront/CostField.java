package org.vereda.terrain.wavefront;

import java.util.List;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.geodesic.Geodesics;
import org.vereda.terrain.tin.Tin;

/** The least cost between every place on a terrain and the cheapest of some sources. Immutable. */
public final class CostField {
  /** The usual tolerance for surfaces and cells. */
  public static final double DEFAULT_TOLERANCE = 0.01;

  private final List<Source> sources;
  private final double maxCost;
  private final double tolerance;
  private final Field front;

  private CostField(List<Source> sources, double maxCost, double tolerance, Field front) {
    this.tolerance = tolerance;
    this.sources = sources;
    this.maxCost = maxCost;
    this.front = front;
  }

  /** The cost of travel from the sources, over the whole terrain, at the usual tolerance. */
  public static CostField of(Terrain terrain, List<Source> sources) {
    return of(
        terrain,
        sources,
        Direction.FROM,
        Double.POSITIVE_INFINITY,
        DEFAULT_TOLERANCE,
        Progress.NONE);
  }

  /**
   * Computes a field. Where two sources tie, the earlier one wins.
   *
   * @param maxCost where to stop: a cost above it is reported as some cost above it, or infinity
   * @param tolerance the mean relative error to aim for, or 0 for exact geodesics
   */
  public static CostField of(
      Terrain terrain,
      List<Source> sources,
      Direction direction,
      double maxCost,
      double tolerance,
      Progress progress) {
    MeshDensity density = MeshDensity.usual(terrain, tolerance, /* useSpareTime= */ true);
    if (!sources.isEmpty()) {
      density =
          density.checked(
              terrain.travelling(direction),
              sources.get(0).site(),
              tolerance,
              1,
              progress.part(0, 0));
    }
    return of(terrain, sources, direction, maxCost, tolerance, density, progress);
  }

  /** The same, at a density that has been chosen already. */
  @Internal
  public static CostField of(
      Terrain terrain,
      List<Source> sources,
      Direction direction,
      double maxCost,
      double tolerance,
      MeshDensity density,
      Progress progress) {
    if (tolerance == 0) {
      ExactField exact =
          new ExactField(terrain.travelling(direction), sources, progress.part(0, 0.05));
      exact.spread(maxCost, progress.part(0.05, 1));
      return new CostField(List.copyOf(sources), maxCost, 0, exact);
    }
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new BadInputException(
          "tolerance: " + tolerance + " is out of range. Give a share such as 0.01.");
    }
    List<Site> sites = sources.stream().map(Source::site).toList();
    SteinerPoints nodes = SteinerPoints.of(terrain.tin(), density.intervals(), sites);
    Wavefront front = new Wavefront(terrain.travelling(direction), nodes, List.copyOf(sources));
    front.spread(maxCost, progress);
    return new CostField(List.copyOf(sources), maxCost, tolerance, front);
  }

  /** About how many bytes a field takes, beside its terrain. */
  @Internal
  public static long bytes(Terrain terrain, int sourceCount, double tolerance) {
    Tin tin = terrain.tin();
    if (tolerance == 0) {
      return Geodesics.bytes(tin.faceCount());
    }
    // With several sources a node also has its winner, and some have a second label.
    return (long)
        (SteinerPoints.bytes(
                tin.faceCount(), MeshDensity.usual(terrain, tolerance, true).intervals())
            * (sourceCount > 1 ? 1.3 : 1));
  }

  /** The cost at a map position: infinity off the terrain, out of reach or beyond the limit. */
  public double cost(double x, double y) {
    int face = terrain().tin().locate(x, y);
    double cost = face == Tin.NONE ? Double.POSITIVE_INFINITY : probe().at(face, x, y);
    return cost <= maxCost ? cost : Double.POSITIVE_INFINITY;
  }

  /** The terrain, with steps priced as seen from the sources, whichever way travel goes. */
  @Internal
  public Terrain terrain() {
    return front.terrain();
  }

  public List<Source> sources() {
    return sources;
  }

  public double tolerance() {
    return tolerance;
  }

  public double maxCost() {
    return maxCost;
  }

  /** The cost at a vertex, or infinity. */
  @Internal
  public double vertexCost(int vertex) {
    return front.vertexCost(vertex);
  }

  /** The position of a vertex's cheapest source in the list of sources, or -1. */
  @Internal
  public int vertexSource(int vertex) {
    return vertexCost(vertex) < Double.POSITIVE_INFINITY ? front.vertexSource(vertex) : Tin.NONE;
  }

  /** The costs, for reading face by face. */
  @Internal
  public Field field() {
    return front;
  }

  /** A reader of the field between the vertices, for one thread. */
  @Internal
  public Probe probe() {
    return front.probe();
  }
}
