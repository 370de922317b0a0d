package org.vereda.terrain.tiled;

/**
 * How a tiled terrain is solved.
 *
 * @param useSpareTime whether a small terrain gets a finer lattice than a tolerance needs
 */
public record Tuning(boolean useSpareTime, Vectors vectors) {
  public static final Tuning USUAL = new Tuning(true, Vectors.WHEN_LARGE);

  /** When to use the Vector API, if the JVM has it. The results are the same. */
  public enum Vectors {
    WHEN_LARGE,
    ALWAYS,
    NEVER
  }
}
