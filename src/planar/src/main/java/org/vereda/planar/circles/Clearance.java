package org.vereda.planar.circles;

/**
 * How near a union's boundary comes to touching itself.
 *
 * <p>An arc's chords lie in a convex set, its disc within its power cell, and no two of those sets
 * overlap. So chords can cross only through rounding, where the boundary all but touches itself.
 */
enum Clearance {
  /** Rounding cannot make chords cross. */
  AMPLE,

  /** Some circles are all but tangent, which drawing the arcs a hair inside them mends. */
  GRAZING,

  /** Some corner may lie within rounding of another arc, so the drawn rings need repair. */
  UNCERTAIN
}
