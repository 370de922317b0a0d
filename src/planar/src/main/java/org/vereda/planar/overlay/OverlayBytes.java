package org.vereda.planar.overlay;

import org.vereda.Internal;

/** About the most heap that overlays need, for a caller that rations it. */
@Internal
public final class OverlayBytes {
  /** For {@link Chains}, and the sections of the cells. */
  public static final long PER_VERTEX = 29;

  public static final long PER_POLYGON = 170;

  /** The operands are read apart, and then copied into one array. */
  public static final long PER_JOINED_VERTEX = 24;

  /**
   * For a piece of boundary: noded, linked by {@link RingTracer}, and as a vertex of the result.
   */
  public static final long PER_PIECE = 105;

  public static final long PER_PIECE_ON_GRID = 175;

  /** A JTS coordinate. */
  public static final long PER_COPIED_VERTEX = 44;

  /**
   * A {@link Subdivision} holds each edge noded, indexed and in both directions, with its faces.
   */
  public static final long PER_ARRANGED_VERTEX = 260;

  private OverlayBytes() {}
}
