package org.vereda.terrain.regions;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.tracer.Sweep;
import org.vereda.terrain.wavefront.CostField;

/** What it costs to go from an origin to a destination by way of each place. */
final class Detours {
  private final CostField from;
  private final CostField to;
  private final FieldReader fromReader;
  private final FieldReader toReader;
  private final Tin tin;

  Detours(CostField from, CostField to) {
    this.from = from;
    this.to = to;
    fromReader = new FieldReader(from);
    toReader = new FieldReader(to);
    tin = from.terrain().tin();
  }

  /** The faces in which a detour may cost a limit or less, ascending. */
  int[] facesWithin(double limit, Progress progress) {
    return Sweep.over(tin.faceCount(), progress).filter(face -> mayBeWithin(face, limit)).toArray();
  }

  /** Labels with 0 the ground where a detour adds at most a share to the cost of the best route. */
  Labelling within(Route best, double slack) {
    List<Leg> spine =
        Arrays.stream(best.line().getCoordinates()).flatMap(at -> place(at).stream()).toList();
    // Measuring the best by the same fields cancels most of their error.
    DoubleSummaryStatistics along =
        spine.stream().mapToDouble(this::cost).filter(Double::isFinite).summaryStatistics();
    double base = along.getCount() == 0 ? best.cost() : along.getAverage();
    // On level ground the corridor is an ellipse about this wide.
    double width = best.line().getLength() * Math.sqrt(slack);
    return new Within(Math.max(base * (1 + slack), along.getMax()), spine, width / 2);
  }

  /** A point of the best route. On a wall, it is on the side where a detour is cheaper. */
  private Optional<Leg> place(Coordinate point) {
    return IntStream.of(Drape.facesAt(tin, tin.blur(), point.x, point.y).toArray())
        .filter(face -> !isBarrier(face))
        .mapToObj(face -> Leg.at(face, point.x, point.y))
        .min(Comparator.comparingDouble(this::cost));
  }

  private final class Within implements Labelling {
    private final double limit;
    private final List<Leg> spine;
    private final double radius;

    Within(double limit, List<Leg> spine, double radius) {
      this.limit = limit;
      this.spine = spine;
      this.radius = radius;
    }

    @Override
    public Sample at(int face, double x, double y) {
      return new Sample(cost(face, x, y) <= limit ? 0 : NONE, fromReader.precision(face, radius));
    }

    @Override
    public int atVertex(int vertex) {
      return cost(vertex) <= limit ? 0 : NONE;
    }

    @Override
    public List<Leg> seeds() {
      return spine;
    }

    @Override
    public boolean mayHide(int face) {
      double corner = cost(tin.corner(face, 0));
      return Double.isFinite(corner) && Math.abs(corner - limit) < 2 * fromReader.swing(face);
    }
  }

  private boolean mayBeWithin(int face, double limit) {
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 3; corner++) {
      least = Math.min(least, cost(tin.corner(face, corner)));
    }
    // A barrier is kept for the sake of the roads along its sides.
    return least <= limit
        || (Double.isFinite(least)
            && (isBarrier(face) || least - 2 * fromReader.swing(face) <= limit));
  }

  private boolean isBarrier(int face) {
    return from.terrain().friction().isBarrier(face);
  }

  private double cost(int vertex) {
    return from.vertexCost(vertex) + to.vertexCost(vertex);
  }

  private double cost(Leg at) {
    return cost(at.face(), at.fromX(), at.fromY());
  }

  private double cost(int face, double x, double y) {
    return fromReader.probe().at(face, x, y) + toReader.probe().at(face, x, y);
  }
}
