package org.vereda.app.format.crs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.Sidecars;

/** The .prj file beside a file that has no place for its CRS. */
public final class Prj {
  private Prj() {}

  /** Refuses to change a .prj file that also describes a file of another format. */
  public static void checkIsOwn(@Nullable CoordinateReferenceSystem crs, Path file)
      throws IOException {
    for (String extension : List.of("shp", "csv", "asc", "xyz")) {
      Path other = Sidecars.beside(file, extension);
      if (Files.exists(other) && !(Files.exists(file) && Files.isSameFile(other, file))) {
        CoordinateReferenceSystem theirs = read(Sidecars.of(other));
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
  public static void write(@Nullable CoordinateReferenceSystem crs, Path file) throws IOException {
    if (crs != null) {
      Files.writeString(Sidecars.beside(file, "prj"), Crs.wkt(crs));
    }
  }

  /** The CRS in the .prj file, or null if there is none. */
  public static @Nullable CoordinateReferenceSystem read(Sidecars sidecars) throws IOException {
    String wkt = sidecars.text("prj");
    if (wkt.isEmpty() && sidecars.bytes("prj") != null) {
      Messages.note("a .prj file is empty, so it gives no CRS.");
    }
    return wkt.isEmpty() ? null : Crs.decode(wkt);
  }
}
