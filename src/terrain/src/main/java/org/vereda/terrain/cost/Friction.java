package org.vereda.terrain.cost;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.vereda.BadInputException;
import org.vereda.terrain.tin.Tin;

/** The friction of each face and road of one surface. It takes over the arrays it is given. */
public final class Friction {
  /** The friction of a face that is never entered. */
  public static final double BARRIER = Double.POSITIVE_INFINITY;

  private static final double[] NO_ROADS = {};

  /** One value for each face, or a single one for all. */
  private final double[] faces;

  private final double[] roads;

  private Friction(double[] faces, double[] roads) {
    this.faces = faces;
    this.roads = roads;
  }

  public static Friction uniform(double friction) {
    if (friction == BARRIER) {
      throw notPositive(friction);
    }
    return ofFaces(new double[] {friction});
  }

  /** One value for each face: a positive number, or {@link #BARRIER}. */
  public static Friction ofFaces(double[] perFace) {
    for (double friction : perFace) {
      if (!(friction > 0)) {
        throw notPositive(friction);
      }
    }
    return new Friction(perFace, NO_ROADS);
  }

  /** Adds roads: one value for each half-edge, the same for twins, and NaN where there is none. */
  public Friction withRoads(double[] perHalfEdge) {
    boolean any = false;
    for (double friction : perHalfEdge) {
      if (friction <= 0 || friction == BARRIER) {
        throw notPositive(friction);
      }
      any |= friction > 0;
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
    return ofRoad(halfEdge) > 0;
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

  /** The least friction of any face or road. */
  double least() {
    return DoubleStream.concat(Arrays.stream(faces), Arrays.stream(roads))
        .filter(friction -> friction > 0)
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
    Arrays.setAll(keptRoads, halfEdge -> roads[Tin.halfEdge(kept[halfEdge / 3], halfEdge % 3)]);
    return new Friction(
        faces.length == 1 ? faces : Arrays.stream(kept).mapToDouble(this::ofFace).toArray(),
        keptRoads);
  }

  private static BadInputException notPositive(double friction) {
    return new BadInputException(
        "friction: " + friction + " is not a positive number. Give one, such as 0.5.");
  }
}
