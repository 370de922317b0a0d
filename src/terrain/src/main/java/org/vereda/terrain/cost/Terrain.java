package org.vereda.terrain.cost;

import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Internal;
import org.vereda.terrain.tin.Tin;

/** A surface with a price on every step. Immutable, and safe to share between threads. */
public final class Terrain {
  private final Tin tin;
  private final CostModel model;
  private final Friction friction;
  private final GroundScale scale;

  private Terrain(Tin tin, CostModel model, Friction friction, GroundScale scale) {
    this.tin = tin;
    this.model = model;
    this.friction = friction;
    this.scale = scale;
  }

  /** A terrain whose map coordinates are metres. */
  public static Terrain of(Tin tin, CostModel model, Friction friction) {
    return of(tin, model, friction, GroundScale.METRES);
  }

  /** A terrain in any map coordinates. Each face is measured by the scale at its centre. */
  public static Terrain of(Tin tin, CostModel model, Friction friction, GroundScale scale) {
    if (!friction.fits(tin)) {
      throw new BadInputException(
          "friction: the values were made for another surface. Give one for each of the "
              + tin.faceCount()
              + " faces, and for roads three for each.");
    }
    return new Terrain(tin, model, friction, scale);
  }

  public Tin tin() {
    return tin;
  }

  public CostModel model() {
    return model;
  }

  public Friction friction() {
    return friction;
  }

  public GroundScale scale() {
    return scale;
  }

  /** This terrain with each step priced as if taken backwards, or there and back. */
  public Terrain travelling(Direction direction) {
    return new Terrain(tin, model.travelling(direction), friction, scale);
  }

  /** The terrain whose face i is face {@code faces[i]} of this one. They must be ascending. */
  @Internal
  public Terrain select(int[] faces) {
    return new Terrain(tin.select(faces), model, friction.select(faces), scale);
  }
}
