package org.vereda.planar.clipping;

import org.vereda.Internal;

/** About the most heap that the named methods need, for a caller that rations it. */
@Internal
public final class ClippingBytes {
  /** A {@link BooleanMethod} keeps an object or two for every piece of every edge. */
  public static final long PER_PIECE = 450;

  /** For {@link UnionSweep}. */
  public static final long PER_SWEPT_VERTEX = 400;

  private ClippingBytes() {}
}
