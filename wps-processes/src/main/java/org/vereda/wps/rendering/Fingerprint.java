package org.vereda.wps.rendering;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Image;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.WeakHashMap;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.vereda.wps.layer.AuxXmlBand;

/**
 * A digest of a process's inputs as they reached it, after filters and access rules. Two requests
 * have the same one only if they bring the same data, whoever sent them.
 */
final class Fingerprint {
  /** Rasters that are the unaltered cells of a file, with what tells that file's versions apart. */
  private static final Map<GridCoverage2D, String> FILE_STAMPS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final MessageDigest digest;
  private final WKBWriter geometries = new WKBWriter(3);

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static String of(String process, Map<String, Object> inputs) {
    Fingerprint print = new Fingerprint();
    print.addText(process);
    new TreeMap<>(inputs).forEach((name, value) -> print.add(Arrays.asList(name, value)));
    return HexFormat.of().formatHex(print.digest.digest());
  }

  /**
   * Lets the file stand for a raster's cells, which then need not be read. That holds only for an
   * image that comes straight from it: a crop or a mask, such as an access rule's, has a source.
   */
  static void readFrom(GridCoverage2D raster, @Nullable Object source) throws IOException {
    RenderedImage image = raster.getRenderedImage();
    List<RenderedImage> inputs = image.getSources();
    if (source instanceof File file
        && file.isFile()
        && (inputs == null || inputs.isEmpty())
        && image.getClass().getSimpleName().equals("RenderedOp")) {
      BasicFileAttributes stamp = Files.readAttributes(file.toPath(), BasicFileAttributes.class);
      FILE_STAMPS.put(
          raster,
          Arrays.asList(file, stamp.fileKey(), stamp.size(), stamp.lastModifiedTime()).toString());
    }
  }

  private void add(@Nullable Object value) {
    if (value instanceof SimpleFeatureCollection layer) {
      addLayer(layer);
    } else if (value instanceof GridCoverage2D raster) {
      addRaster(raster);
    } else if (value instanceof Geometry geometry) {
      addBytes(geometries.write(geometry));
    } else if (value instanceof byte[] blob) {
      addBytes(blob);
    } else if (value instanceof Object[] several) {
      add(Arrays.asList(several));
    } else if (value instanceof Collection<?> several) {
      addText("list of " + several.size());
      several.forEach(this::add);
    } else {
      addText(value == null ? "" : value.getClass().getName() + " " + value);
    }
  }

  private void addLayer(SimpleFeatureCollection layer) {
    SimpleFeatureType type = layer.getSchema();
    add(type.getCoordinateReferenceSystem());
    type.getAttributeDescriptors()
        .forEach(it -> addText(it.getLocalName() + " " + it.getType().getBinding()));
    try (SimpleFeatureIterator features = layer.features()) {
      while (features.hasNext()) {
        add(features.next().getAttributes());
      }
    }
  }

  private void addRaster(GridCoverage2D raster) {
    add(raster.getCoordinateReferenceSystem());
    addText(
        raster.getGridGeometry().getGridRange2D()
            + " "
            + raster.getGridGeometry().getGridToCRS2D());
    for (GridSampleDimension band : raster.getSampleDimensions()) {
      addText(
          Arrays.toString(band.getNoDataValues())
              + Arrays.asList(
                  band.getDescription(), band.getScale(), band.getOffset(), band.getUnits()));
    }
    addText(AuxXmlBand.of("raster", raster).toString());
    String stamp = FILE_STAMPS.get(raster);
    if (stamp != null) {
      addText(stamp);
    } else {
      addCells(raster.getRenderedImage());
      addMask(raster);
    }
  }

  /** An access rule may hide cells behind a region of interest, and leave their values. */
  private void addMask(GridCoverage2D raster) {
    Object region = raster.getProperty("GC_ROI");
    if (region == null || region == Image.UndefinedProperty) {
      return;
    }
    try {
      addCells((RenderedImage) region.getClass().getMethod("getAsImage").invoke(region));
    } catch (ReflectiveOperationException e) {
      addText(UUID.randomUUID().toString());
    }
  }

  private void addCells(RenderedImage image) {
    var bounds =
        new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    for (int y = 0; y < image.getNumYTiles(); y++) {
      for (int x = 0; x < image.getNumXTiles(); x++) {
        Raster tile = image.getTile(image.getMinTileX() + x, image.getMinTileY() + y);
        Rectangle part = bounds.intersection(tile.getBounds());
        double[] row = new double[Math.max(0, part.width) * tile.getNumBands()];
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * row.length);
        for (int line = part.y; line < part.y + part.height; line++) {
          bytes.asDoubleBuffer().put(tile.getPixels(part.x, line, part.width, 1, row));
          digest.update(bytes.array());
        }
      }
    }
  }

  private void addText(String text) {
    addBytes(text.getBytes(UTF_8));
  }

  private void addBytes(byte[] bytes) {
    digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    digest.update(bytes);
  }
}
