package org.vereda.wps.classic;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.planar.classic.Workload;
import org.vereda.planar.curves.Deformation;
import org.vereda.planar.curves.LineFamily;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** The inputs that say what a line through two points is. */
final class Family {
  private enum Name {
    STRAIGHT,
    PARABOLA,
    HYPERBOLA,
    GREAT_CIRCLE,
    RHUMB,
    TWO_HYPERBOLAS
  }

  private static final Input<Name> FAMILY =
      Input.choice(
          "family",
          "What the line through two points is. Edges of the input are taken as such lines.",
          Name.values());
  private static final Input<Double> COEFFICIENT =
      Input.number(
              "coefficient",
              "The a of the parabolas y = a x^2 or of the hyperbolas y = a / x, in map units.",
              Range.ANY)
          .orElse(1.0);
  private static final Input<Optional<Double>> RISING_COEFFICIENT =
      Input.number(
              "risingCoefficient",
              "For twoHyperbolas, the b of the rising branches y = -b / x. By default it is coefficient.",
              Range.POSITIVE)
          .optional();

  private static final Input<Double> ROTATION =
      Input.number(
              "rotation", "Turns parabolas and hyperbolas, in degrees anticlockwise.", Range.ANY)
          .orElse(0.0);

  static final Inputs INPUTS = Inputs.of(FAMILY, COEFFICIENT, ROTATION, RISING_COEFFICIENT);

  private Family() {}

  /** Claims memory to work on so many vertices at once, in the family that was asked for. */
  static void claim(Estimate job, Workload work, long vertices) {
    job.claim(
        job.get(FAMILY) == Name.STRAIGHT ? work.bytes(vertices) : work.bytesAmongCurves(vertices),
        "Split or simplify the input.");
  }

  /** The family that was asked for, to work on these layers in. */
  static LineFamily of(Job job, Layer... layers) {
    // An empty layer has no CRS to draw on a globe with, and nothing to draw.
    Name name = Arrays.stream(layers).allMatch(Layer::isEmpty) ? Name.STRAIGHT : job.get(FAMILY);
    return switch (name) {
      case STRAIGHT -> LineFamily.straight();
      case PARABOLA -> LineFamily.parabolas(job.get(COEFFICIENT), job.get(ROTATION));
      case HYPERBOLA -> LineFamily.hyperbolas(job.get(COEFFICIENT), job.get(ROTATION));
      case TWO_HYPERBOLAS ->
          LineFamily.twoHyperbolas(
              job.get(COEFFICIENT),
              job.get(RISING_COEFFICIENT).orElse(job.get(COEFFICIENT)),
              job.get(ROTATION));
      case GREAT_CIRCLE -> LineFamily.greatCircles(toDegrees(job));
      case RHUMB -> LineFamily.rhumbLines(toDegrees(job));
    };
  }

  static boolean isOnGlobe(Job job) {
    return job.get(FAMILY) == Name.GREAT_CIRCLE || job.get(FAMILY) == Name.RHUMB;
  }

  private static Deformation toDegrees(Job job) {
    if (job.get(ROTATION) != 0) {
      throw ROTATION.refuse("lines on a globe cannot be turned. Leave it out.");
    }
    // Degrees east and north serve as they are, on any datum: a shift would bend their meridians.
    if (job.ground().isInDegrees()) {
      return Deformation.NONE;
    }
    Reprojection forward = job.ground().toDegrees(FAMILY.name());
    return new Deformation(mover(forward), mover(forward.inverse()));
  }

  private static UnaryOperator<Coordinate> mover(Reprojection reprojection) {
    return position -> {
      double[] xy = {position.x, position.y};
      reprojection.move(xy);
      if (!Double.isFinite(xy[0] + xy[1])) {
        throw FAMILY.refuse(
            "a curve leaves what the map projection can show. Use longitude and latitude.");
      }
      return new Coordinate(xy[0], xy[1]);
    };
  }
}
