package org.vereda.planar.circles;

import org.vereda.Internal;

/** About the most heap that work on circles needs, for a caller that rations it. */
@Internal
public final class CircleBytes {
  /** The triangulation, the arcs and the copies of the input, with some to spare. */
  public static final long PER_CIRCLE = 400;

  /** A {@link PowerDiagram} holds all its cells at once. */
  public static final long PER_CELL = 600;

  private CircleBytes() {}
}
