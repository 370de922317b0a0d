package org.vereda.app.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;

/** The files that share a name and differ in their extension, in a folder or in a zip. */
interface Sidecars {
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
        return Room.readAll(in);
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

  /** Refuses to change a .prj file that also describes a file of another format. */
  static void checkCrsIsOwn(@Nullable CoordinateReferenceSystem crs, Path file) throws IOException {
    for (String extension : List.of("shp", "csv", "asc", "xyz")) {
      Path other = beside(file, extension);
      if (Files.exists(other) && !(Files.exists(file) && Files.isSameFile(other, file))) {
        CoordinateReferenceSystem theirs = of(other).crs();
        if (theirs != null && (crs == null || !Crs.areSame(theirs, crs))) {
          throw new BadInputException(
              "its .prj file would replace that of "
                  + other.getFileName()
                  + ", which is in another CRS. Give it another name.");
        }
      }
    }
  }

  /** Writes a .prj file, unless there is no CRS. */
  static void writeCrs(@Nullable CoordinateReferenceSystem crs, Path file) throws IOException {
    if (crs != null) {
      Files.writeString(beside(file, "prj"), Crs.wkt(crs));
    }
  }

  /** The text of a small file, or the empty string if there is none. */
  default String text(String extension) throws IOException {
    byte[] bytes = bytes(extension);
    return bytes == null ? "" : Text.of(bytes).strip();
  }

  /** The CRS in the .prj file, or null if there is none. */
  default @Nullable CoordinateReferenceSystem crs() throws IOException {
    String wkt = text("prj");
    if (wkt.isEmpty() && bytes("prj") != null) {
      Messages.note("a .prj file is empty, so it gives no CRS.");
    }
    return wkt.isEmpty() ? null : Crs.decode(wkt);
  }
}
