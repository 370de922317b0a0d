package org.vereda.app.format.geotiff;

import static org.vereda.app.format.geotiff.Directory.LONG;
import static org.vereda.app.format.geotiff.Directory.LONG8;
import static org.vereda.app.format.geotiff.Directory.SHORT;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.zip.Deflater;
import javax.measure.Unit;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.raster.Windows;

/** Writes deflated tiles as they are made, and then the directory, when their sizes are known. */
final class GeoTiffWriter {
  private static final int TILE_SIZE = 256;

  /** The most that a classic TIFF can address, less room for the directory. */
  private static final long CLASSIC_BYTES = 4_000_000_000L;

  private final RenderedImage image;
  private final int sampleBytes;
  private final int across;
  private final long[] offsets;
  private final long[] lengths;

  private GeoTiffWriter(RenderedImage image) {
    this.image = image;
    int type = image.getSampleModel().getDataType();
    sampleBytes =
        type == DataBuffer.TYPE_DOUBLE || type == DataBuffer.TYPE_INT ? Double.BYTES : Float.BYTES;
    across = (image.getWidth() - 1) / TILE_SIZE + 1;
    offsets = new long[across * ((image.getHeight() - 1) / TILE_SIZE + 1)];
    lengths = new long[offsets.length];
  }

  static void write(GridCoverage2D coverage, Path file, Runnable betweenTiles) throws IOException {
    write(coverage, file, betweenTiles, CLASSIC_BYTES);
  }

  /** A file of more than so many bytes is a BigTIFF. */
  static void write(GridCoverage2D coverage, Path file, Runnable betweenTiles, long classicBytes)
      throws IOException {
    GeoTiffWriter writer = new GeoTiffWriter(coverage.getRenderedImage());
    DirectoryWriter tags = writer.describe(coverage);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(0);
      out.write(DirectoryWriter.header(0, false));
      writer.writeTiles(out, betweenTiles);
      long position = out.length() + out.length() % 2;
      boolean isBig = position > classicBytes;
      tags.putIntegers(Tag.TILE_OFFSETS, isBig ? LONG8 : LONG, writer.offsets);
      tags.putIntegers(Tag.TILE_BYTE_COUNTS, LONG, writer.lengths);
      out.seek(position);
      out.write(tags.encode(position, isBig));
      out.seek(0);
      out.write(DirectoryWriter.header(position, isBig));
    }
  }

  private DirectoryWriter describe(GridCoverage2D coverage) {
    DirectoryWriter tags = new DirectoryWriter();
    tags.putIntegers(Tag.WIDTH, LONG, image.getWidth());
    tags.putIntegers(Tag.HEIGHT, LONG, image.getHeight());
    tags.putIntegers(Tag.BITS_PER_SAMPLE, SHORT, (long) sampleBytes * Byte.SIZE);
    tags.putIntegers(Tag.SAMPLE_FORMAT, SHORT, SampleType.FLOATING);
    tags.putIntegers(Tag.COMPRESSION, SHORT, Compression.DEFLATE_CODE);
    tags.putIntegers(Tag.PREDICTOR, SHORT, Predictor.FLOATING_POINT);
    tags.putIntegers(Tag.PHOTOMETRIC, SHORT, 1);
    tags.putIntegers(Tag.SAMPLES_PER_PIXEL, SHORT, 1);
    tags.putIntegers(Tag.PLANAR_CONFIGURATION, SHORT, 1);
    tags.putIntegers(Tag.TILE_WIDTH, SHORT, TILE_SIZE);
    tags.putIntegers(Tag.TILE_HEIGHT, SHORT, TILE_SIZE);
    AffineTransform corners =
        new AffineTransform(
            (AffineTransform)
                coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT));
    corners.translate(image.getMinX(), image.getMinY());
    tags.putReals(Tag.PIXEL_SCALE, corners.getScaleX(), -corners.getScaleY(), 0);
    tags.putReals(Tag.TIE_POINTS, 0, 0, 0, corners.getTranslateX(), corners.getTranslateY(), 0);
    var noData = CoverageUtilities.getNoDataProperty(coverage);
    tags.putText(
        Tag.GDAL_NO_DATA, noData == null ? "nan" : Double.toString(noData.getAsSingleValue()));
    Unit<?> unit = coverage.getSampleDimension(0).getUnits();
    if (unit != null) {
      tags.putText(
          Tag.GDAL_METADATA,
          "<GDALMetadata><Item name=\"UNITTYPE\" sample=\"0\" role=\"unittype\">%s</Item></GDALMetadata>"
              .formatted(unit));
    }
    CoordinateReferenceSystem crs = Crs.ifReal(coverage.getCoordinateReferenceSystem());
    if (crs != null) {
      GeoKeys.of(crs).writeTo(tags);
    }
    return tags;
  }

  /** The workers stay a few tiles ahead of the file, and none outlives a failure. */
  private void writeTiles(RandomAccessFile out, Runnable betweenTiles) throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService workers = Executors.newFixedThreadPool(cores);
    Queue<CompletableFuture<byte[]>> ahead = new ArrayDeque<>();
    try {
      for (int tile = 0; tile < offsets.length; tile++) {
        while (ahead.size() < 4 * cores && tile + ahead.size() < offsets.length) {
          int next = tile + ahead.size();
          ahead.add(CompletableFuture.supplyAsync(() -> deflate(encode(next)), workers));
        }
        betweenTiles.run();
        byte[] bytes = ahead.remove().join();
        offsets[tile] = out.getFilePointer();
        lengths[tile] = bytes.length;
        out.write(bytes);
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      ahead.forEach(tile -> tile.exceptionally(failure -> new byte[0]).join());
      workers.shutdown();
    }
  }

  private byte[] encode(int tile) {
    int left = tile % across * TILE_SIZE;
    int top = tile / across * TILE_SIZE;
    Rectangle window =
        new Rectangle(
            image.getMinX() + left,
            image.getMinY() + top,
            Math.min(TILE_SIZE, image.getWidth() - left),
            Math.min(TILE_SIZE, image.getHeight() - top));
    double[] values = Windows.read(image, window);
    byte[] bytes = new byte[TILE_SIZE * TILE_SIZE * sampleBytes];
    long[] bits = new long[TILE_SIZE];
    for (int row = 0; row < window.height; row++) {
      for (int column = 0; column < window.width; column++) {
        double value = values[row * window.width + column];
        bits[column] =
            sampleBytes == Float.BYTES
                ? Float.floatToRawIntBits((float) value)
                : Double.doubleToRawLongBits(value);
      }
      Predictor.applyToFloats(bits, sampleBytes, bytes, row * TILE_SIZE * sampleBytes);
    }
    return bytes;
  }

  /** The low bytes of costs never repeat, and looking for repeats is most of Deflate's time. */
  private static boolean isNoisy(byte[] differences) {
    int step = 61;
    int changes = 0;
    for (int i = 0; i < differences.length; i += step) {
      changes += differences[i] == 0 ? 0 : 1;
    }
    return changes > differences.length / step / 3;
  }

  private static byte[] deflate(byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      if (isNoisy(bytes)) {
        deflater.setStrategy(Deflater.HUFFMAN_ONLY);
      }
      deflater.setInput(bytes);
      deflater.finish();
      // Deflate adds far less than this to bytes that it cannot shrink.
      byte[] packed = new byte[bytes.length + bytes.length / 4];
      int length = 0;
      while (!deflater.finished()) {
        length += deflater.deflate(packed, length, packed.length - length);
      }
      return Arrays.copyOf(packed, length);
    } finally {
      deflater.end();
    }
  }
}
