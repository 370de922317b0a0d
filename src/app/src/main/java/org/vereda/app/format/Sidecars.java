package org.vereda.app.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/** The files that share a name and differ in their extension, in a folder or in a zip. */
interface Sidecars {
  Sidecars NONE = extension -> null;

  /** The content of the file with a lower-case extension, or null if there is none. */
  byte @Nullable [] bytes(String extension) throws IOException;

  static Sidecars of(Path file) {
    String stem = file.getFileName().toString().replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
    return extension -> {
      for (String spelling : List.of(extension, extension.toUpperCase(Locale.ROOT))) {
        Path sidecar = file.resolveSibling(stem + "." + spelling);
        if (Files.isRegularFile(sidecar)) {
          return Files.readAllBytes(sidecar);
        }
      }
      return null;
    };
  }

  /** The text of a small file, or the empty string if there is none. */
  default String text(String extension) throws IOException {
    byte[] bytes = bytes(extension);
    return bytes == null ? "" : new String(bytes, UTF_8).replace("\uFEFF", "").strip();
  }

  /** The CRS in the .prj file, or null if there is none. */
  default @Nullable CoordinateReferenceSystem crs() throws IOException {
    String wkt = text("prj");
    return wkt.isEmpty() ? null : Crs.decode(wkt);
  }
}
