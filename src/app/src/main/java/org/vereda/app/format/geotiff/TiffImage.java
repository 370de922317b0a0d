package org.vereda.app.format.geotiff;

import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.vereda.app.format.io.ByteSource;

/** The stored numbers of one image in a TIFF. */
final class TiffImage implements Closeable {
  /** Reading the whole of a row that is no longer than this beats a call for each part. */
  private static final int SHORT_ROW_BYTES = 4096;

  private static final int MOST_ROWS_AT_ONCE = 256;

  private final Directory tags;
  private final Layout layout;
  private final Blocks blocks;

  TiffImage(Directory tags) throws IOException {
    this.tags = tags;
    layout = Layout.of(tags);
    blocks = new Blocks(tags, layout);
  }

  Layout layout() {
    return layout;
  }

  /**
   * One band of a window, row by row.
   *
   * @param absent the number in blocks that the file leaves out
   */
  double[] read(Rectangle window, int band, double absent) throws IOException {
    double[] values = new double[window.width * window.height];
    try (ByteSource.Access file = tags.file().open()) {
      for (int y = window.y, height; y < window.y + window.height; y += height) {
        int restOfBlock = layout.blockRows() - y % layout.blockRows();
        height = Math.min(Math.min(restOfBlock, MOST_ROWS_AT_ONCE), window.y + window.height - y);
        for (int x = window.x, width; x < window.x + window.width; x += width) {
          width =
              Math.min(
                  layout.blockColumns() - x % layout.blockColumns(), window.x + window.width - x);
          int block = layout.blockOf(x, y, band);
          int start = (y - window.y) * window.width + x - window.x;
          if (blocks.isAbsent(block)) {
            for (int row = 0; row < height; row++, start += window.width) {
              Arrays.fill(values, start, start + width, absent);
            }
          } else {
            Rectangle part =
                new Rectangle(x % layout.blockColumns(), y % layout.blockRows(), width, height);
            copy(blocks.open(block, file), part, band, values, start, window.width);
          }
        }
      }
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    blocks.close();
    tags.file().close();
  }

  /** Copies a part of a block, given in the block's own columns and rows. */
  private void copy(
      ByteSource.Access block, Rectangle part, int band, double[] values, int start, int stride)
      throws IOException {
    int rowBytes = layout.rowBytes();
    int cellBits = layout.bitsPerCell();
    int firstByte = part.x * cellBits / Byte.SIZE;
    int span = ((part.x + part.width) * cellBits + 7) / Byte.SIZE - firstByte;
    int firstBit =
        part.x * cellBits % Byte.SIZE + (layout.isPlanar() ? 0 : band * layout.type().bits());
    int rowsAtOnce = rowBytes <= SHORT_ROW_BYTES ? part.height : 1;
    byte[] bytes = new byte[(rowsAtOnce - 1) * rowBytes + span];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(tags.order());
    for (int row = 0; row < part.height; row++) {
      if (row % rowsAtOnce == 0) {
        block.read((long) (part.y + row) * rowBytes + firstByte, bytes, bytes.length);
      }
      long bit = (long) (row % rowsAtOnce) * rowBytes * Byte.SIZE + firstBit;
      layout.type().read(buffer, bit, cellBits, values, start + row * stride, part.width);
    }
  }
}
