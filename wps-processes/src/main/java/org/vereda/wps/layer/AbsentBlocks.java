package org.vereda.wps.layer;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;

/**
 * The tiles or strips that a sparse GeoTIFF leaves out. With no no-data value GDAL reads them as
 * zeros. GeoTools reads the file's header in their place if it is not compressed.
 *
 * @param absent the blocks, row by row
 * @param first where block 0 lies, in pixels
 * @param across the number of blocks in a row
 */
record AbsentBlocks(BitSet absent, Rectangle first, int across) {
  static final AbsentBlocks NONE = new AbsentBlocks(new BitSet(), new Rectangle(1, 1), 1);

  private static final int BIG_TIFF = 43;
  private static final int STRIP_BYTE_COUNTS = 279;
  private static final int TILE_BYTE_COUNTS = 325;
  private static final int SHORT = 3;
  private static final int LONG = 4;

  /** In cells, anywhere on the image. */
  private static final double ALIGNMENT = 0.01;

  /**
   * The blocks of a TIFF's first image that have no bytes. GeoTools' reader leaves their sizes out
   * of the tags that it shows, so they are read from its stream.
   */
  static BitSet read(ImageInputStream tiff) throws IOException {
    tiff.mark();
    try {
      tiff.seek(2);
      boolean isBig = tiff.readUnsignedShort() == BIG_TIFF;
      int word = isBig ? Long.BYTES : Integer.BYTES;
      tiff.seek(word);
      tiff.seek(unsigned(tiff, word));
      for (long entries = unsigned(tiff, isBig ? word : Short.BYTES); entries > 0; entries--) {
        int tag = tiff.readUnsignedShort();
        int type = tiff.readUnsignedShort();
        long count = unsigned(tiff, word);
        if (tag == STRIP_BYTE_COUNTS || tag == TILE_BYTE_COUNTS) {
          int size = type == SHORT ? Short.BYTES : type == LONG ? Integer.BYTES : Long.BYTES;
          if (count * size > word) {
            tiff.seek(unsigned(tiff, word));
          }
          BitSet absent = new BitSet();
          for (int block = 0; block < count; block++) {
            absent.set(block, unsigned(tiff, size) == 0);
          }
          return absent;
        }
        tiff.skipBytes(word);
      }
      return new BitSet();
    } finally {
      tiff.reset();
    }
  }

  private static long unsigned(ImageInputStream tiff, int bytes) throws IOException {
    return switch (bytes) {
      case Short.BYTES -> tiff.readUnsignedShort();
      case Integer.BYTES -> tiff.readUnsignedInt();
      default -> tiff.readLong();
    };
  }

  /**
   * The same blocks in the pixels of an image, if that is a crop of the file. Both transforms lead
   * from pixels to the centres of their cells on the map.
   */
  Optional<AbsentBlocks> inCrop(AffineTransform file, AffineTransform image, Rectangle bounds) {
    AffineTransform toFile;
    try {
      toFile = file.createInverse();
    } catch (NoninvertibleTransformException unplaced) {
      return Optional.empty();
    }
    toFile.concatenate(image);
    Point2D origin = toFile.transform(bounds.getLocation(), new Point2D.Double());
    int dx = (int) Math.round(origin.getX()) - bounds.x;
    int dy = (int) Math.round(origin.getY()) - bounds.y;
    for (int corner = 0; corner < 3; corner++) {
      double x = corner == 1 ? bounds.getMaxX() : bounds.x;
      double y = corner == 2 ? bounds.getMaxY() : bounds.y;
      if (toFile.transform(new Point2D.Double(x, y), null).distance(x + dx, y + dy) > ALIGNMENT) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new AbsentBlocks(absent, new Rectangle(-dx, -dy, first.width, first.height), across));
  }

  void zero(Rectangle window, double[] cells) {
    if (absent.isEmpty()) {
      return;
    }
    for (int i = 0; i < cells.length; i++) {
      int column = Math.floorDiv(window.x + i % window.width - first.x, first.width);
      int row = Math.floorDiv(window.y + i / window.width - first.y, first.height);
      if (column >= 0 && column < across && row >= 0 && absent.get(row * across + column)) {
        cells[i] = 0;
      }
    }
  }
}
