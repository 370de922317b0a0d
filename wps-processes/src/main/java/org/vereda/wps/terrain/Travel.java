package org.vereda.wps.terrain;

import java.util.Optional;
import org.vereda.Progress;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** The inputs that put a price on every step over a {@link Surface}. */
final class Travel {
  /** The built-in cost models. */
  enum Model {
    FORCE,
    WORK,
    LENGTH,
    HIKING,
    NAISMITH,
    ENERGY
  }

  static final Input<Model> MODEL =
      Input.choice(
          "model",
          "What a step costs: force (joules to hold speed and heading), work (joules of pushing"
              + " only), length (metres over the surface), hiking or naismith (seconds on foot),"
              + " or energy (joules burnt on foot).",
          Model.values());
  static final Input<Optional<Double>> FRICTION =
      Input.number(
              "friction",
              "The friction where nothing else sets it. For force and work it is the coefficient"
                  + " of friction, 0.5 by default. For the rest it multiplies the cost, 1 by default.",
              Range.POSITIVE)
          .optional();
  static final Input<Optional<Double>> MAX_SLOPE =
      Input.number(
              "maxSlope",
              "The steepest climb or descent allowed along a path, in degrees. Steeper ground is"
                  + " taken in switchbacks.",
              Range.POSITIVE.atMost(90))
          .optional();
  static final Input<Double> MASS =
      Input.number("mass", "Kilograms carried, for force, work and energy.", Range.POSITIVE)
          .orElse(1.0);

  /** What every process that travels declares first. */
  static final Inputs INPUTS =
      Inputs.of(Surface.INPUTS, MODEL, FRICTION, MAX_SLOPE, MASS, LandCover.INPUTS);

  static final Input<Double> PATH_TOLERANCE = tolerance(0.001);
  static final Input<Double> FIELD_TOLERANCE = tolerance(0.01);
  static final Input<Direction> DIRECTION =
      Input.choice(
          "direction",
          "Whether travel is from the sites, to them, or there and back on one path.",
          Direction.values());
  static final Input<Optional<Double>> MAX_COST =
      Input.number(
              "maxCost",
              "The cost beyond which a place counts as unreachable, in the unit of the model.",
              Range.POSITIVE)
          .optional();

  /** The share of a job that goes to building the terrain. */
  private static final double BUILDING = 0.15;

  private Travel() {}

  static Terrain terrain(Job job) {
    Model choice = job.get(MODEL);
    CostModel model = model(choice).withMass(job.get(MASS));
    model = job.get(MAX_SLOPE).map(model::withMaxSlope).orElse(model);
    boolean slides = choice == Model.FORCE || choice == Model.WORK;
    double friction = job.get(FRICTION).orElse(slides ? 0.5 : 1);
    Surface surface = Surface.read(job, friction, job.progress().part(0, BUILDING));
    return Terrain.of(surface.tin(), model, surface.friction(), job.ground().scale());
  }

  /** The progress of what follows {@link #terrain}. */
  static Progress progress(Job job) {
    return job.progress().part(BUILDING, 1);
  }

  /** About how many bytes one search for paths takes. */
  static long pathBytes(Terrain terrain, double tolerance) {
    return tolerance == 0 ? CostField.bytes(terrain, 1, 0) : PathFinder.bytes(terrain.tin());
  }

  static double maxCost(Job job) {
    return job.get(MAX_COST).orElse(Double.POSITIVE_INFINITY);
  }

  private static CostModel model(Model choice) {
    return switch (choice) {
      case FORCE -> CostModel.force();
      case WORK -> CostModel.work();
      case LENGTH -> CostModel.length();
      case HIKING -> CostModel.hiking();
      case NAISMITH -> CostModel.naismith();
      case ENERGY -> CostModel.energy();
    };
  }

  private static Input<Double> tolerance(double fallback) {
    return Input.number(
            "tolerance",
            "The relative error in cost to aim for. 0 asks for exact geodesics, which need the"
                + " model length and one friction.",
            Range.atLeast(0).below(1))
        .orElse(fallback);
  }
}
