package org.vereda.app.format.geotiff;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ByteSource;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.raster.Cells;

/** A TIFF's first band, with no data where a mask or an alpha band is zero. */
final class TiffCells implements Cells {
  private static final int MASK_SUBFILE = 4;
  private static final int FIRST_COLOUR_MODEL = 2;
  private static final int PALETTE = 3;

  private record Mask(TiffImage image, int band) {}

  private final TiffImage image;
  private final List<Mask> masks = new ArrayList<>();
  private final double absent;

  /** Blocks that the file leaves out hold its no-data value, or else zero. */
  TiffCells(List<Directory> images, double absent, Sidecars sidecars) throws IOException {
    Directory tags = images.get(0);
    this.image = new TiffImage(tags);
    this.absent = absent;
    int bands = image.layout().samples();
    long[] extras = tags.integers(Tag.EXTRA_SAMPLES);
    for (int i = 0; i < extras.length && extras.length < bands; i++) {
      if (extras[i] == 1 || extras[i] == 2) {
        masks.add(new Mask(image, bands - extras.length + i));
      }
    }
    for (Directory other : images.subList(1, images.size())) {
      if (other.number(Tag.SUBFILE_TYPE, 0) == MASK_SUBFILE) {
        addMask(other);
      }
    }
    byte[] external = sidecars.bytes(".msk");
    if (external != null) {
      try {
        addMask(Directory.readAll(ByteSource.of(external)).get(0));
      } catch (BadInputException | IOException e) {
        throw new BadInputException(
            "its .msk file is damaged or of another size. Make it again.", e);
      }
    }
    int photometric = tags.number(Tag.PHOTOMETRIC, 1);
    if (bands >= 3 && photometric >= FIRST_COLOUR_MODEL && photometric != PALETTE) {
      Messages.note(
          "a raster is a colour image, which is no DEM, and only its first band was read. If its colours encode heights, as in Terrain-RGB, convert them with gdal_calc.py.");
    }
  }

  @Override
  public int columns() {
    return image.layout().columns();
  }

  @Override
  public int rows() {
    return image.layout().rows();
  }

  @Override
  public boolean fitFloats() {
    return image.layout().type().fitsFloat();
  }

  @Override
  public double[] read(Rectangle window) throws IOException {
    double[] values = image.read(window, 0, absent);
    for (Mask mask : masks) {
      double[] validity = mask.image.read(window, mask.band, 0);
      for (int i = 0; i < values.length; i++) {
        values[i] = validity[i] == 0 ? Double.NaN : values[i];
      }
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    image.close();
    for (Mask mask : masks) {
      mask.image.close();
    }
  }

  private void addMask(Directory tags) throws IOException {
    TiffImage mask = new TiffImage(tags);
    if (mask.layout().columns() != columns() || mask.layout().rows() != rows()) {
      throw Binary.damaged(null);
    }
    masks.add(new Mask(mask, 0));
  }
}
