package org.vereda.app.format.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that share a name and differ in their extension, in a folder or in a zip. */
public interface Sidecars {
  Sidecars NONE = extension -> null;

  /** The content of the file with a lower-case extension, or null if there is none. */
  byte @Nullable [] bytes(String extension) throws IOException;

  static Sidecars of(Path file) {
    return extension -> {
      Path sidecar = beside(file, extension);
      if (!Files.isRegularFile(sidecar)) {
        return null;
      }
      try (InputStream in = Files.newInputStream(sidecar)) {
        return ReadLimits.readAll(in);
      }
    };
  }

  /** A file's name without its folder and its extension. */
  static String stem(Path file) {
    return file.getFileName().toString().replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
  }

  /**
   * The place of a sidecar, spelled as it is on disk if it is there: prj, PRJ or Prj. An extension
   * takes the place of the file's own, unless it starts with a dot, as GDAL's do.
   */
  static Path beside(Path file, String extension) {
    String start = extension.startsWith(".") ? file.getFileName().toString() : stem(file) + ".";
    String upper = extension.toUpperCase(Locale.ROOT);
    return Stream.of(extension, upper, upper.charAt(0) + extension.substring(1))
        .map(spelling -> file.resolveSibling(start + spelling))
        .filter(Files::exists)
        .findFirst()
        .orElse(file.resolveSibling(start + extension));
  }

  /** The text of a small file, or the empty string if there is none. */
  default String text(String extension) throws IOException {
    byte[] bytes = bytes(extension);
    return bytes == null ? "" : Text.of(bytes).strip();
  }
}
