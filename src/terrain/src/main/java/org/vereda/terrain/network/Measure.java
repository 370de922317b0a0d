package org.vereda.terrain.network;

/** How far apart two sites are, when the way there may cost more than the way back. */
public enum Measure {
  /** The cost of going there and back on one path. */
  BOTH_WAYS,
  /** What each of two parties spends when both set out, and meet at equal cost. */
  MEETING
}
