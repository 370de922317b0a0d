package org.vereda.wps.layer;

import java.awt.Image;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BandedSampleModel;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.lang.ref.Cleaner;
import java.util.Vector;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.vereda.Progress;
import org.vereda.planar.tiles.Parallel;
import org.vereda.terrain.raster.PagedRaster;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.store.Bytes;
import org.vereda.terrain.store.PageStore;
import org.vereda.terrain.store.Storage;

/** One band of 32-bit cells, in tiles that may lie on disk. */
final class TiledImage implements RenderedImage {
  private static final int TILE = PagedRaster.TILE;
  private static final Cleaner CLEANER = Cleaner.create();
  private static final ColorModel GREY =
      new ComponentColorModel(
          ColorSpace.getInstance(ColorSpace.CS_GRAY),
          false,
          false,
          Transparency.OPAQUE,
          DataBuffer.TYPE_FLOAT);

  private final RasterFrame frame;
  private final SampleModel layout;
  private final PageStore store;
  private final PageStore.Page[] tiles;

  /** Frees the tiles when the host is done, or else when it has dropped the image. */
  private final Cleaner.Cleanable disposal;

  /** Reads all of a raster, on all cores. Cells with no value get a mark. */
  TiledImage(RasterSource cells, double noData, Storage storage, Progress progress) {
    frame = cells.frame();
    layout =
        new BandedSampleModel(
            DataBuffer.TYPE_FLOAT,
            Math.min(TILE, frame.columns()),
            Math.min(TILE, frame.rows()),
            1);
    store = new PageStore(storage);
    disposal = CLEANER.register(this, store::close);
    tiles = new PageStore.Page[Math.multiplyExact(getNumXTiles(), getNumYTiles())];
    AtomicInteger done = new AtomicInteger();
    try {
      Parallel.inBatches(
          tiles.length,
          1,
          (tile, end) -> {
            progress.report((done.getAndIncrement() + 0.5) / tiles.length);
            tiles[tile] =
                store.put(
                    encode(
                        cells, tile % getNumXTiles() * TILE, tile / getNumXTiles() * TILE, noData));
          });
    } catch (RuntimeException e) {
      dispose();
      throw e;
    }
  }

  void dispose() {
    disposal.clean();
  }

  private byte[] encode(RasterSource cells, int left, int top, double noData) {
    int columns = Math.min(TILE, frame.columns() - left);
    double[] values = cells.read(left, top, columns, Math.min(TILE, frame.rows() - top));
    byte[] tile = new byte[Float.BYTES * getTileWidth() * getTileHeight()];
    for (int row = 0, at = 0; at < values.length; row++) {
      for (int column = 0; column < columns; column++, at++) {
        Bytes.putFloat(
            tile,
            Float.BYTES * (row * getTileWidth() + column),
            (float) (Double.isFinite(values[at]) ? values[at] : noData));
      }
    }
    return tile;
  }

  @Override
  public Raster getTile(int tileX, int tileY) {
    float[] cells = new float[getTileWidth() * getTileHeight()];
    Bytes.floats(store.get(tiles[tileY * getNumXTiles() + tileX]), 0).get(cells);
    return Raster.createRaster(
        layout, new DataBufferFloat(cells, cells.length), new Point(tileX * TILE, tileY * TILE));
  }

  @Override
  public Raster getData() {
    return getData(new Rectangle(getWidth(), getHeight()));
  }

  @Override
  public Raster getData(Rectangle window) {
    return copyData(
        Raster.createWritableRaster(
            layout.createCompatibleSampleModel(window.width, window.height), window.getLocation()));
  }

  @Override
  public WritableRaster copyData(@Nullable WritableRaster given) {
    WritableRaster target =
        given == null ? GREY.createCompatibleWritableRaster(getWidth(), getHeight()) : given;
    Rectangle wanted = target.getBounds().intersection(new Rectangle(getWidth(), getHeight()));
    for (int tileY = wanted.y / TILE;
        !wanted.isEmpty() && tileY * TILE < wanted.getMaxY();
        tileY++) {
      for (int tileX = wanted.x / TILE; tileX * TILE < wanted.getMaxX(); tileX++) {
        Raster tile = getTile(tileX, tileY);
        Rectangle part = tile.getBounds().intersection(wanted);
        target.setSamples(
            part.x,
            part.y,
            part.width,
            part.height,
            0,
            tile.getSamples(part.x, part.y, part.width, part.height, 0, (float[]) null));
      }
    }
    return target;
  }

  @Override
  public @Nullable Vector<RenderedImage> getSources() {
    return null;
  }

  @Override
  public Object getProperty(String name) {
    return Image.UndefinedProperty;
  }

  @Override
  public String @Nullable [] getPropertyNames() {
    return null;
  }

  @Override
  public ColorModel getColorModel() {
    return GREY;
  }

  @Override
  public SampleModel getSampleModel() {
    return layout;
  }

  @Override
  public int getWidth() {
    return frame.columns();
  }

  @Override
  public int getHeight() {
    return frame.rows();
  }

  @Override
  public int getMinX() {
    return 0;
  }

  @Override
  public int getMinY() {
    return 0;
  }

  @Override
  public int getNumXTiles() {
    return (frame.columns() + TILE - 1) / TILE;
  }

  @Override
  public int getNumYTiles() {
    return (frame.rows() + TILE - 1) / TILE;
  }

  @Override
  public int getMinTileX() {
    return 0;
  }

  @Override
  public int getMinTileY() {
    return 0;
  }

  @Override
  public int getTileWidth() {
    return layout.getWidth();
  }

  @Override
  public int getTileHeight() {
    return layout.getHeight();
  }

  @Override
  public int getTileGridXOffset() {
    return 0;
  }

  @Override
  public int getTileGridYOffset() {
    return 0;
  }
}
