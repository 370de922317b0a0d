package org.vereda.app.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vereda.app.format.geopackage.LayerCopy;
import org.vereda.app.format.io.Sidecars;

/**
 * Keeps a copy of what an output is about to replace, as NAME.bak. An older one moves to NAME.bak2.
 */
public final class Backup {
  private static final List<String> SHAPEFILE_PARTS = List.of("shx", "dbf", "cpg");

  private Backup() {}

  /** Whether writing the output would replace the input, or one of its tiles. */
  public static boolean isNeeded(DataFile input, DataFile output) throws IOException {
    if (!Files.exists(input.path()) || !Files.exists(output.path())) {
      return false;
    }
    if (Files.isDirectory(input.path())) {
      return Files.isSameFile(input.path(), output.path().toAbsolutePath().getParent());
    }
    if (!Files.isSameFile(input.path(), output.path())) {
      return false;
    }
    return !isGeoPackage(output)
        || (input.layerName() == null
            ? LayerCopy.hasLayer(output.path(), output.writtenLayer())
            : input.layerName().equalsIgnoreCase(output.writtenLayer()));
  }

  /** Returns the name of the copy. */
  public static String keep(DataFile output) throws IOException {
    if (isGeoPackage(output)) {
      LayerCopy.keep(output.path(), output.writtenLayer());
      return output.path() + ":" + output.writtenLayer() + ".bak";
    }
    Format format = Format.of(output.path().toString()).orElseThrow();
    List<Path> parts =
        Stream.concat(
                Stream.of(output.path()),
                Stream.concat(
                        format.sidecars().stream(),
                        format == Format.SHAPEFILE
                            ? SHAPEFILE_PARTS.stream()
                            : format == Format.CSV ? Stream.of("csvt") : Stream.empty())
                    .map(extension -> Sidecars.beside(output.path(), extension)))
            .toList();
    int free = 2;
    while (Files.exists(Path.of(output.path() + ".bak" + free))) {
      free++;
    }
    for (Path part : parts) {
      Path copy = Path.of(part + ".bak");
      if (Files.exists(copy)) {
        Files.move(copy, Path.of(copy.toString() + free), StandardCopyOption.REPLACE_EXISTING);
      }
      if (Files.exists(part)) {
        Files.copy(part, copy);
      }
    }
    return output.path() + ".bak";
  }

  private static boolean isGeoPackage(DataFile file) {
    return Format.of(file.path().toString()).equals(Optional.of(Format.GEOPACKAGE));
  }
}
