package org.vereda.app.format.geotiff;

import java.io.IOException;
import java.util.stream.IntStream;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.wps.limits.Limit;

/**
 * How an image's cells are divided among blocks, which are strips or tiles.
 *
 * @param samples the number of bands
 * @param isPlanar whether each band has blocks of its own
 */
record Layout(
    int columns,
    int rows,
    int blockColumns,
    int blockRows,
    boolean isTiled,
    int samples,
    boolean isPlanar,
    SampleType type) {
  private static final int MOST_SAMPLES = 1 << 16;
  private static final int LONGEST_ROW_BYTES = 1 << 24;

  static Layout of(Directory tags) throws IOException {
    int columns = tags.number(Tag.WIDTH, 0);
    int rows = tags.number(Tag.HEIGHT, 0);
    boolean isTiled = tags.has(Tag.TILE_WIDTH);
    Layout layout =
        new Layout(
            columns,
            rows,
            isTiled ? tags.number(Tag.TILE_WIDTH, 0) : columns,
            isTiled
                ? tags.number(Tag.TILE_HEIGHT, 0)
                : Math.min(rows, tags.number(Tag.ROWS_PER_STRIP, rows)),
            isTiled,
            tags.number(Tag.SAMPLES_PER_PIXEL, 1),
            tags.number(Tag.PLANAR_CONFIGURATION, 1) == 2,
            SampleType.of(tags));
    Limit.CELLS.check(ReadLimits.TOO_LARGE, (long) columns * rows);
    if (IntStream.of(columns, rows, layout.blockColumns, layout.blockRows, layout.samples)
            .anyMatch(it -> it < 1)
        || layout.samples > MOST_SAMPLES) {
      throw Binary.damaged(null);
    }
    if ((long) layout.blockColumns * layout.bitsPerCell() / Byte.SIZE > LONGEST_ROW_BYTES) {
      throw GeoTiff.unsupported("rows of more than 16 MB");
    }
    return layout;
  }

  int samplesInBlock() {
    return isPlanar ? 1 : samples;
  }

  int bitsPerCell() {
    return samplesInBlock() * type.bits();
  }

  int rowBytes() {
    return (int) (((long) blockColumns * bitsPerCell() + 7) / Byte.SIZE);
  }

  double blockCount() {
    return (double) across() * down() * (isPlanar ? samples : 1);
  }

  /** The block that holds one band of a cell. */
  int blockOf(int column, int row, int band) {
    return ((isPlanar ? band * down() : 0) + row / blockRows) * across() + column / blockColumns;
  }

  /** The bytes of those of a block's rows that lie in the image. */
  long bytesOf(int block) {
    int top = block / across() % down() * blockRows;
    return (long) rowBytes() * Math.min(blockRows, rows - top);
  }

  private int across() {
    return (columns - 1) / blockColumns + 1;
  }

  private int down() {
    return (rows - 1) / blockRows + 1;
  }
}
