package org.vereda.wps.terrain;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.vereda.terrain.cost.CostModel;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** The inputs that put a price on every step. */
final class Pricing {
  /** The cost models, each with the symbol of its unit. */
  enum Model {
    FORCE("J"),
    WORK("J"),
    LENGTH("m"),
    HIKING("s"),
    NAISMITH("s"),
    ENERGY("J"),
    CUSTOM("m");

    final String unit;

    Model(String unit) {
      this.unit = unit;
    }
  }

  static final Input<Model> MODEL =
      Input.choice(
          "model",
          "What a step costs: force (joules to hold speed and heading), work (joules of pushing"
              + " only), length (metres over the surface), hiking or naismith (seconds on foot),"
              + " energy (joules burnt on foot), or custom (see pace). Left out with no dem or terrain, it is length.",
          Model.values());
  static final Input<Optional<String>> PACE =
      Input.text(
              "pace",
              "For the model custom: the cost of a horizontal metre by gradient, such as -0.5=3, 0=1, 0.5=4."
                  + " It is straight between the entries, and no path is steeper than the first or the last.")
          .optional();
  static final Input<Optional<Double>> FRICTION =
      Input.number(
              "friction",
              "The friction where nothing else sets it. For force and work it is the coefficient"
                  + " of friction, 0.5 by default. For the rest it multiplies the cost, 1 by default.",
              Range.atLeast(0))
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

  static final Inputs INPUTS = Inputs.of(MODEL, PACE, FRICTION, MAX_SLOPE, MASS);

  private Pricing() {}

  static Model choice(Job job) {
    if (job.has(MODEL)) {
      return job.get(MODEL);
    }
    return job.has(PACE) ? Model.CUSTOM : Surface.isLevel(job) ? Model.LENGTH : job.get(MODEL);
  }

  static CostModel model(Job job) {
    Model choice = choice(job);
    if (job.has(PACE) != (choice == Model.CUSTOM)) {
      throw PACE.refuse(
          job.has(PACE)
              ? "only the model custom reads it. Set model to custom."
              : "the model custom needs it. Give a table such as -0.5=3, 0=1, 0.5=4.");
    }
    CostModel model =
        switch (choice) {
          case FORCE -> CostModel.force();
          case WORK -> CostModel.work();
          case LENGTH -> CostModel.length();
          case HIKING -> CostModel.hiking();
          case NAISMITH -> CostModel.naismith();
          case ENERGY -> CostModel.energy();
          case CUSTOM -> CostModel.ofPaceTable(paces(job.get(PACE).orElseThrow()));
        };
    CostModel loaded = model.withMass(job.get(MASS));
    return job.get(MAX_SLOPE).map(loaded::withMaxSlope).orElse(loaded);
  }

  /** The friction where no other input sets it. */
  static double friction(Job job) {
    return job.get(FRICTION)
        .orElse(choice(job) == Model.FORCE || choice(job) == Model.WORK ? 0.5 : 1);
  }

  private static Map<Double, Double> paces(String text) {
    Map<Double, Double> paces = new HashMap<>();
    for (TableEntry entry : TableEntry.read(text)) {
      // Adding zero turns -0 into 0.
      double gradient = Numbers.parse(entry.key()) + 0.0;
      double cost = Numbers.parse(entry.value());
      if (!Double.isFinite(gradient + cost)) {
        throw PACE.refuse(
            "the entry %s cannot be read. Write a gradient, = and a cost, with a point as the decimal mark."
                .formatted(entry.text()));
      }
      if (paces.computeIfAbsent(gradient, key -> cost) != cost) {
        throw PACE.refuse("the gradient " + entry.key() + " has two costs. Give it one.");
      }
    }
    return paces;
  }
}
