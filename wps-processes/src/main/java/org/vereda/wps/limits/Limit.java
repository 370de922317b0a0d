package org.vereda.wps.limits;

import java.nio.file.Path;
import java.util.Locale;
import org.vereda.BadInputException;
import org.vereda.terrain.store.Storage;

/** The stated limits. Each is read from its system property whenever it is checked. */
public enum Limit {
  CELLS("cells", 10_000_000_000L, "cells", "Crop the raster or use larger cells"),
  VERTICES("vertices", 50_000_000, "vertices", "Split or simplify the layer"),
  PAIRS("pairs", 1_000_000, "pairs", "Use fewer sites"),
  OUTPUT_VERTICES("outputVertices", 50_000_000, "vertices", "Ask for less or for a coarser result"),
  REQUEST_BYTES("requestBytes", 512L << 20, "bytes", "Send less"),
  TEMPORARY_BYTES("temporaryBytes", 64L << 30, "bytes of temporary files", "Use a smaller terrain"),
  NESTING("nesting", 64, "levels of nesting", "Flatten it"),
  UNZIPPED_BYTES("unzippedBytes", 2L << 30, "bytes when unzipped", "Split the data");

  private final String property;
  private final long fallback;
  private final String unit;
  private final String remedy;

  Limit(String key, long fallback, String unit, String remedy) {
    this.property = "vereda.limit." + key;
    this.fallback = fallback;
    this.unit = unit;
    this.remedy = remedy;
  }

  /** So much of the heap for a job's tiles, and the temporary folder for the rest. */
  public static Storage storage(long memoryBytes) {
    return new Storage(
        memoryBytes, TEMPORARY_BYTES.value(), Path.of(System.getProperty("java.io.tmpdir")));
  }

  public String property() {
    return property;
  }

  public long value() {
    return setting(property, fallback);
  }

  /** Refuses an input whose count is past the limit. The count may be of the part read so far. */
  public void check(String input, long count) {
    long limit = value();
    if (count > limit) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: %,d %s is over the limit of %,d. %s, or raise the system property %s.",
              input,
              count,
              unit,
              limit,
              remedy,
              property));
    }
  }

  /** A mistyped limit must not pass for the default. */
  static long setting(String property, long fallback) {
    String text = System.getProperty(property);
    if (text == null) {
      return fallback;
    }
    if (!text.matches("\\d{1,18}")) {
      throw new BadInputException(
          "The system property " + property + " is " + text + ". Set it to a whole number.");
    }
    return Long.parseLong(text);
  }
}
