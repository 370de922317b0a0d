package org.vereda.terrain.cost;

import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import org.vereda.Internal;

/**
 * A price for distance and one for height that no step on a terrain undercuts. Both add up along a
 * path, so they tell a search which way not to bother with.
 */
@Internal
public final class Heuristic {
  /** How many slopes, and how many headings on each, are tried. */
  private static final int SAMPLES = 48;

  /** Allows for what lies between the samples. */
  private static final double CAUTION = 0.995;

  private static final double STEEPEST = Math.toRadians(88);

  private final GroundScale.Local scale;
  private final double perMetre;
  private final double perRise;

  public Heuristic(Terrain terrain) {
    this(terrain.model(), terrain.friction().least(), terrain.scale(), terrain.tin().extent());
  }

  /**
   * The bound for a part of the map.
   *
   * @param leastFriction 0 or less if it is not known, which makes the bound 0
   */
  public Heuristic(CostModel model, double leastFriction, GroundScale scales, Envelope extent) {
    scale = scales.at(extent.centre().x, extent.centre().y);
    double friction = Math.max(leastFriction, 0);
    // The tangent to cost against rise, on the level.
    double nudge = 1e-4;
    double cos = 1 / Math.sqrt(1 + nudge * nudge);
    perRise =
        (model.straight(1, nudge, friction, cos) - model.straight(1, -nudge, friction, cos))
            / (2 * nudge);

    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= SAMPLES; i++) {
      double slope = STEEPEST * i / SAMPLES;
      for (int j = 0; j <= SAMPLES; j++) {
        double rise = Math.tan(slope) * Math.cos(Math.PI * j / SAMPLES);
        double cost =
            Math.min(
                model.cheapest(1, rise, friction, Math.cos(slope)),
                model.onRoad(1, rise, friction));
        least = Math.min(least, cost - perRise * rise);
      }
    }
    perMetre = friction > 0 ? CAUTION * least * leastShrinking(scales, extent) : 0;
  }

  /** No path with this map offset and this rise between its ends costs less. */
  public double between(double dx, double dy, double rise) {
    // With no price left for distance, a longer path could undercut the straight one.
    return perMetre > 0 ? Math.max(perMetre * scale.length(dx, dy) + perRise * rise, 0) : 0;
  }

  /** The least ratio of a true length to its length by the scale at the centre. */
  private double leastShrinking(GroundScale scales, Envelope extent) {
    double least = 1;
    for (int i = 0; i < 25; i++) {
      int column = i % 5;
      int row = i / 5;
      GroundScale.Local local =
          scales.at(
              extent.getMinX() + extent.getWidth() * column / 4,
              extent.getMinY() + extent.getHeight() * row / 4);
      for (int j = 0; j < SAMPLES; j++) {
        double dx = Math.cos(Math.PI * j / SAMPLES);
        double dy = Math.sin(Math.PI * j / SAMPLES);
        least = Math.min(least, local.length(dx, dy) / scale.length(dx, dy));
      }
    }
    return least;
  }
}
