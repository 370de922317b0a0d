package org.vereda.terrain.regions;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Source;

/** Lets any thread read a field, and says how finely its borders deserve to be drawn. */
final class FieldReader {
  /** Drawing more finely than this only adds vertices, even on an exact field. */
  private static final double FINEST_TOLERANCE = 1e-3;

  /** One thread's tools, and the measures of its last face, which is usually its next. */
  private final class Tools {
    final Probe probe = field.probe();
    private final Gauge gauge = new Gauge(field.terrain());
    private int face = Tin.NONE;

    /** The longest side. */
    double size;

    /** About the cost of one map unit in the dearest direction. */
    double steepestRate;

    Tools on(int newFace) {
      if (newFace != face) {
        face = newFace;
        gauge.on(face);
        double alongX = Math.max(gauge.cost(1, 0), gauge.cost(-1, 0));
        steepestRate = Math.max(alongX, Math.max(gauge.cost(0, 1), gauge.cost(0, -1)));
        size = 0;
        for (int corner = 0; corner < 3; corner++) {
          size = Math.max(size, tin.length(Tin.halfEdge(face, corner)));
        }
      }
      return this;
    }
  }

  private final CostField field;
  private final Tin tin;
  private final double tolerance;
  private final double smallestRadius;
  private final Envelope[] siteBoxes;

  /** A ThreadLocal would keep the field alive in the pool's threads long after the job. */
  private final Map<Thread, Tools> tools = new ConcurrentHashMap<>();

  FieldReader(CostField field) {
    this.field = field;
    tin = field.terrain().tin();
    tolerance = Math.max(field.tolerance(), FINEST_TOLERANCE);
    smallestRadius = tin.extent().getDiameter() / 1000;
    siteBoxes =
        field.sources().stream()
            .map(source -> source.site().geometry().getEnvelopeInternal())
            .toArray(Envelope[]::new);
  }

  /** This thread's probe. */
  Probe probe() {
    return tools().probe;
  }

  /** A point on each piece of each source. */
  List<Leg> seeds() {
    return field.sources().stream()
        .flatMap(source -> source.site().legs().stream())
        .map(leg -> Leg.at(leg.face(), leg.x(0.5), leg.y(0.5)))
        .toList();
  }

  /** The precision for a border at a point that a source, or none, reaches at a cost. */
  double precision(int face, double x, double y, int source, double cost) {
    if (source == Tin.NONE) {
      return precision(face, 0);
    }
    Envelope box = siteBoxes[source];
    double dx = Math.max(0, Math.max(box.getMinX() - x, x - box.getMaxX()));
    double dy = Math.max(0, Math.max(box.getMinY() - y, y - box.getMaxY()));
    // The box says nothing beside a winding line, and the cost nothing on ground that is free.
    Source from = field.sources().get(source);
    double byCost = (cost - from.startingCost()) / tools().on(face).steepestRate;
    return precision(face, Math.max(Math.sqrt(dx * dx + dy * dy), byCost));
  }

  /**
   * The precision for the border of a region of some radius.
   *
   * <p>Within a face or two of a source the field is all but exact, and the drawing should be too.
   * Each further face adds noise, which it would be wasteful to draw.
   */
  double precision(int face, double regionRadius) {
    double radius = Math.max(regionRadius, smallestRadius);
    double size = tools().on(face).size;
    double facesCrossed = radius / size;
    double share = Math.max(1.0 / 40, Math.min(facesCrossed * facesCrossed / 250, 1));
    return Math.max(Math.min(share * tolerance * radius, size / 4), 256 * tin.blur());
  }

  /** About the most by which cost can differ between a point of a face and its nearest corner. */
  double swing(int face) {
    Tools measures = tools().on(face);
    return measures.steepestRate * measures.size / Math.sqrt(3);
  }

  /** The highest cost at the corners of a face. */
  double dearestCorner(int face) {
    double first = field.vertexCost(tin.corner(face, 0));
    double second = field.vertexCost(tin.corner(face, 1));
    return Math.max(Math.max(first, second), field.vertexCost(tin.corner(face, 2)));
  }

  private Tools tools() {
    Tools own = tools.get(Thread.currentThread());
    if (own == null) {
      own = new Tools();
      tools.put(Thread.currentThread(), own);
    }
    return own;
  }
}
