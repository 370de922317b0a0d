package org.vereda.terrain.cost;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.terrain.tin.Tin;

/** The friction of each face and road of one surface. It takes over the arrays it is given. */
public final class Friction {
  /** The friction of a face that is never entered. */
  public static final double BARRIER = Double.POSITIVE_INFINITY;

  private static final double[] NO_ROADS = {};

  /** A speed is stored as its pace times this: a negative number too small to be a user's slip. */
  private static final double SPEED = -0x1p-200;

  /** Seconds for a level metre on foot, by which speeds are ranked among frictions. */
  private static final double WALKING_PACE = 0.72;

  /** One value for each face, or a single one for all. */
  private final double[] faces;

  private final double[] roads;

  private Friction(double[] faces, double[] roads) {
    this.faces = faces;
    this.roads = roads;
  }

  public static Friction uniform(double friction) {
    if (friction == BARRIER) {
      throw unfit(friction);
    }
    return ofFaces(new double[] {friction});
  }

  /** Stands, wherever a friction can, for ground that is crossed at one speed at any gradient. */
  @Internal
  public static double ofSpeed(double metresPerSecond) {
    return SPEED / metresPerSecond;
  }

  @Internal
  public static boolean isSpeed(double friction) {
    return friction < 0 && friction > 1e12 * SPEED;
  }

  /** What multiplies the cost: the friction itself, or the seconds for a metre at its speed. */
  @Internal
  public static double factor(double friction) {
    return friction < 0 ? friction / SPEED : friction;
  }

  /** A number that orders frictions and speeds by what they cost on the level. */
  @Internal
  public static double rank(double friction) {
    return friction < 0 ? factor(friction) / WALKING_PACE : friction;
  }

  /** Refuses what is neither a friction, a speed nor a barrier. */
  @Internal
  public static void check(double friction) {
    if (!(friction >= 0 || isSpeed(friction))) {
      throw unfit(friction);
    }
  }

  /** One value for each face: a number from 0, which is free ground, or {@link #BARRIER}. */
  public static Friction ofFaces(double[] perFace) {
    for (double friction : perFace) {
      check(friction);
    }
    return new Friction(perFace, NO_ROADS);
  }

  /** Adds roads: one value for each half-edge, the same for twins, and NaN where there is none. */
  public Friction withRoads(double[] perHalfEdge) {
    boolean any = false;
    for (double friction : perHalfEdge) {
      if (friction == BARRIER) {
        throw unfit(friction);
      }
      if (!Double.isNaN(friction)) {
        check(friction);
        any = true;
      }
    }
    return new Friction(faces, any ? perHalfEdge : NO_ROADS);
  }

  public double ofFace(int face) {
    return faces[faces.length == 1 ? 0 : face];
  }

  public boolean isBarrier(int face) {
    return ofFace(face) == BARRIER;
  }

  public boolean hasRoads() {
    return roads.length > 0;
  }

  public boolean isRoad(int halfEdge) {
    return !Double.isNaN(ofRoad(halfEdge));
  }

  /** The friction of the road along a half-edge, or NaN. */
  public double ofRoad(int halfEdge) {
    return hasRoads() ? roads[halfEdge] : Double.NaN;
  }

  /** Whether there is no road, and all ground that can be entered has one friction. */
  public boolean isUniform() {
    var open = Arrays.stream(faces).filter(friction -> friction != BARRIER).summaryStatistics();
    return !hasRoads() && open.getMin() >= open.getMax();
  }

  /** The least friction of any face or road. It is negative if any has a speed. */
  double least() {
    return DoubleStream.concat(Arrays.stream(faces), Arrays.stream(roads))
        .filter(friction -> !Double.isNaN(friction))
        .min()
        .orElse(BARRIER);
  }

  boolean fits(Tin tin) {
    return (faces.length == 1 || faces.length == tin.faceCount())
        && (!hasRoads() || roads.length == tin.halfEdgeCount());
  }

  /** The friction of a surface that is made of some of this one's faces. */
  Friction select(int[] kept) {
    double[] keptRoads = new double[hasRoads() ? 3 * kept.length : 0];
    Arrays.setAll(
        keptRoads, halfEdge -> roads[Tin.halfEdge(kept[halfEdge / 3], Tin.cornerOf(halfEdge))]);
    return new Friction(
        faces.length == 1 ? faces : Arrays.stream(kept).mapToDouble(this::ofFace).toArray(),
        keptRoads);
  }

  private static BadInputException unfit(double friction) {
    return new BadInputException(
        "friction: " + friction + " is not a positive number or 0. Give one, such as 0.5.");
  }
}
