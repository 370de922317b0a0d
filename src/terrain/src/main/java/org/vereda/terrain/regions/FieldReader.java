package org.vereda.terrain.regions;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.FieldQuery;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;

/** Lets any thread read a field, and says how finely its borders deserve to be drawn. */
final class FieldReader {
  /** Drawing more finely than this only adds vertices, even on an exact field. */
  private static final double FINEST_TOLERANCE = 1e-3;

  /** One thread's tools, and the measures of its last face, which is usually its next. */
  private final class Tools {
    final Probe probe = field.probe();
    private final FaceCost faceCost = new FaceCost(field.terrain());
    private int face = Tin.NONE;

    /** The longest side. */
    double size;

    /** About the cost of one map unit in the costliest direction. */
    double steepestRate;

    Tools on(int newFace) {
      if (newFace != face) {
        face = newFace;
        faceCost.on(face);
        double alongX = Math.max(faceCost.cost(1, 0), faceCost.cost(-1, 0));
        steepestRate = Math.max(alongX, Math.max(faceCost.cost(0, 1), faceCost.cost(0, -1)));
        size = 0;
        for (int corner = 0; corner < 3; corner++) {
          size = Math.max(size, tin.length(Tin.halfEdge(face, corner)));
        }
      }
      return this;
    }
  }

  private final BlockField whole;
  private final Field field;
  private final Tin tin;
  private final double tolerance;
  private final double smallestRadius;

  /** A ThreadLocal would keep the field alive in the pool's threads long after the job. */
  private final Map<Thread, Tools> tools = new ConcurrentHashMap<>();

  FieldReader(BlockField whole, Field field) {
    this.whole = whole;
    this.field = field;
    tin = field.terrain().tin();
    tolerance = Math.max(whole.query().tolerance(), FINEST_TOLERANCE);
    smallestRadius = whole.extent().getDiameter() / 1000;
  }

  /** This thread's probe. */
  Probe probe() {
    return tools().probe;
  }

  /** The precision for a border at a point that a source, or none, reaches at a cost. */
  double precision(int face, double x, double y, int source, double cost) {
    if (source == Tin.NONE) {
      return precision(face, 0);
    }
    FieldQuery.Origin from = whole.query().origins().get(whole.labels().site(source));
    Envelope box = from.site().getEnvelopeInternal();
    double dx = Math.max(0, Math.max(box.getMinX() - x, x - box.getMaxX()));
    double dy = Math.max(0, Math.max(box.getMinY() - y, y - box.getMaxY()));
    // The box says nothing beside a winding line, and the cost nothing on ground that is free.
    boolean named = whole.query().ranking().named() || whole.query().origins().size() == 1;
    double byCost = (cost - from.offset()) / from.rate() / tools().on(face).steepestRate;
    return precision(face, Math.max(named ? Math.sqrt(dx * dx + dy * dy) : 0, byCost));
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
    int source = field.vertexSource(tin.corner(face, 0));
    double rate = source < 0 ? 1 : whole.query().origins().get(whole.labels().site(source)).rate();
    return rate * measures.steepestRate * measures.size / Math.sqrt(3);
  }

  /** The highest cost at the corners of a face. */
  double highestCorner(int face) {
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
