package org.vereda.app.format.raster;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BandedSampleModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferDouble;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.media.jai.ImageLayout;
import javax.media.jai.PlanarImage;
import org.jspecify.annotations.Nullable;
import org.vereda.app.format.io.Binary;

/** A raster as an image of floats or doubles. It keeps no cells, and reads what is asked for. */
final class LazyImage extends PlanarImage {
  private static final int TILE_SIZE = 256;

  private final GeoRaster raster;

  LazyImage(GeoRaster raster) {
    super(layout(raster), null, null);
    this.raster = raster;
  }

  private static ImageLayout layout(GeoRaster raster) {
    int type = raster.fitsFloats() ? DataBuffer.TYPE_FLOAT : DataBuffer.TYPE_DOUBLE;
    ColorSpace grey = ColorSpace.getInstance(ColorSpace.CS_GRAY);
    return new ImageLayout(0, 0, raster.stored().columns(), raster.stored().rows())
        .setTileWidth(TILE_SIZE)
        .setTileHeight(TILE_SIZE)
        .setSampleModel(new BandedSampleModel(type, TILE_SIZE, TILE_SIZE, 1))
        .setColorModel(new ComponentColorModel(grey, false, false, Transparency.OPAQUE, type));
  }

  /** A tile at the edge is whole, as Java's imaging expects, with zeros beyond the image. */
  @Override
  public Raster getTile(int column, int row) {
    Rectangle tile = new Rectangle(column * TILE_SIZE, row * TILE_SIZE, TILE_SIZE, TILE_SIZE);
    Raster inside = getData(tile);
    if (inside.getBounds().equals(tile)) {
      return inside;
    }
    WritableRaster whole = inside.createCompatibleWritableRaster(tile);
    whole.setRect(inside);
    return whole;
  }

  @Override
  public Raster getData(@Nullable Rectangle region) {
    Rectangle window = region == null ? getBounds() : region.intersection(getBounds());
    double[] values = read(window);
    DataBuffer buffer =
        raster.fitsFloats()
            ? new DataBufferFloat(narrowed(values), values.length)
            : new DataBufferDouble(values, values.length);
    return Raster.createRaster(
        new BandedSampleModel(buffer.getDataType(), window.width, window.height, 1),
        buffer,
        new Point(window.x, window.y));
  }

  @Override
  public synchronized void dispose() {
    super.dispose();
    try {
      raster.stored().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private double[] read(Rectangle window) {
    try {
      return raster.read(window);
    } catch (IOException e) {
      throw Binary.unreadable(e);
    }
  }

  private static float[] narrowed(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
