package org.vereda.app.format.geotiff;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.io.Sidecars;

/** GeoTIFF and BigTIFF, in strips or tiles, compressed or not. */
public final class GeoTiff {

  private GeoTiff() {}

  /** Reads the first band. */
  public static GridCoverage2D read(InputStream in) throws IOException {
    return read(in, Sidecars.NONE);
  }

  public static GridCoverage2D read(InputStream in, Sidecars sidecars) throws IOException {
    byte[] file = ReadLimits.readAll(in);
    // Told the length, the codec allocates no more for a strip than the file can hold.
    try (ImageInputStream image =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(file)) {
          @Override
          public long length() {
            return file.length;
          }
        }) {
      return GeoTiffDecoder.decode(image, sidecars);
    }
  }

  /** Reads the first band. A world file and a .prj file supply what its tags lack. */
  public static GridCoverage2D read(Path file) throws IOException {
    try (ImageInputStream image = new FileImageInputStream(file.toFile())) {
      return GeoTiffDecoder.decode(image, Sidecars.of(file));
    }
  }

  /** Writes the result of a process, in deflated tiles as GeoServer does. */
  public static void write(GridCoverage2D coverage, OutputStream out) throws IOException {
    try (ImageOutputStream image = new MemoryCacheImageOutputStream(out)) {
      GeoTiffEncoder.encode(coverage, image);
    }
  }
}
