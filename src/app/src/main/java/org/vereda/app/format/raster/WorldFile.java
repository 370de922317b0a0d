package org.vereda.app.format.raster;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Sidecars;
import org.vereda.wps.layer.BandMetadata;

/** The six numbers, in a file beside an image, that put it on the map. */
final class WorldFile {
  private static final List<String> EXTENSIONS = List.of("tfw", "tifw", "tiffw", "wld");

  private WorldFile() {}

  /** From a cell's column and row to its first corner. */
  static AffineTransform read(Sidecars sidecars) throws IOException {
    for (String extension : EXTENSIONS) {
      String text = sidecars.text(extension);
      if (!text.isEmpty()) {
        double[] numbers =
            Arrays.stream(text.split("\\s+"))
                .limit(6)
                .mapToDouble(word -> BandMetadata.number("world file's entry", word))
                .toArray();
        if (numbers.length < 6) {
          throw new BadInputException("its ." + extension + " file is not six numbers. Mend it.");
        }
        AffineTransform corners = new AffineTransform(numbers);
        corners.translate(-0.5, -0.5);
        return corners;
      }
    }
    throw new BadInputException("it has no position on the map. Georeference it.");
  }
}
