package org.vereda.bench;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where a benchmark finds its files. */
final class Data {
  /** Skips the rest of a benchmark, visibly. */
  static final class MissingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MissingException(String message) {
      super(message);
    }
  }

  private Data() {}

  /** A file of the checkout, such as {@code test-data/jacksboro.tif}. */
  static Path inCheckout(String name) {
    return Path.of(System.getProperty("vereda.root", "."), name).toAbsolutePath();
  }

  /** A file in the folder of outside data that {@code VEREDA_DATA} names. */
  static Path outside(String name) {
    String folder = System.getenv("VEREDA_DATA");
    if (folder == null || !Files.exists(Path.of(folder, name))) {
      throw new MissingException("needs " + name + " under the folder that VEREDA_DATA names");
    }
    return Path.of(folder, name);
  }
}
