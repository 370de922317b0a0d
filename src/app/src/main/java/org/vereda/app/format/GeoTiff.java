package org.vereda.app.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import javax.imageio.ImageWriteParam;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.imageio.GeoToolsWriteParams;
import org.geotools.gce.geotiff.GeoTiffWriteParams;
import org.geotools.gce.geotiff.GeoTiffWriter;

/** GeoTIFF and BigTIFF, in strips or tiles, compressed or not. */
public final class GeoTiff {
  private static final int TILE_SIZE = 256;

  private GeoTiff() {}

  /** Reads the first band. */
  public static GridCoverage2D read(InputStream in) throws IOException {
    try (ImageInputStream image = new MemoryCacheImageInputStream(in)) {
      return GeoTiffDecoder.decode(image, Sidecars.NONE);
    }
  }

  /** Reads the first band. A world file and a .prj file supply what its tags lack. */
  static GridCoverage2D read(Path file) throws IOException {
    try (ImageInputStream image = new FileImageInputStream(file.toFile())) {
      return GeoTiffDecoder.decode(image, Sidecars.of(file));
    }
  }

  /** Writes deflated tiles, as GeoServer does. */
  public static void write(GridCoverage2D coverage, OutputStream out) throws IOException {
    GeoTiffWriteParams layout = new GeoTiffWriteParams();
    layout.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    layout.setCompressionType("Deflate");
    layout.setCompressionQuality(0.3f);
    layout.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
    layout.setTiling(TILE_SIZE, TILE_SIZE);
    ParameterValue<GeoToolsWriteParams> parameter =
        AbstractGridFormat.GEOTOOLS_WRITE_PARAMS.createValue();
    parameter.setValue(layout);
    // The writer closes this cache, which flushes it and leaves the stream open.
    ImageOutputStream image = new MemoryCacheImageOutputStream(out);
    GeoTiffWriter writer = new GeoTiffWriter(image);
    try {
      writer.write(coverage, new GeneralParameterValue[] {parameter});
    } finally {
      writer.dispose();
    }
  }
}
