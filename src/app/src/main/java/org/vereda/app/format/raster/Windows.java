package org.vereda.app.format.raster;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;

/** Reads the cells of a result, which may be made only as its tiles are asked for. */
public final class Windows {
  private Windows() {}

  /** The first band of a window, row by row. Each tile under it is asked for once. */
  public static double[] read(RenderedImage image, Rectangle window) {
    double[] values = new double[window.width * window.height];
    int left = Math.floorDiv(window.x - image.getTileGridXOffset(), image.getTileWidth());
    int right =
        Math.floorDiv(
            window.x + window.width - 1 - image.getTileGridXOffset(), image.getTileWidth());
    int top = Math.floorDiv(window.y - image.getTileGridYOffset(), image.getTileHeight());
    int bottom =
        Math.floorDiv(
            window.y + window.height - 1 - image.getTileGridYOffset(), image.getTileHeight());
    double[] line = new double[window.width];
    for (int tileY = top; tileY <= bottom; tileY++) {
      for (int tileX = left; tileX <= right; tileX++) {
        Raster tile = image.getTile(tileX, tileY);
        Rectangle part = tile.getBounds().intersection(window);
        for (int y = part.y; y < part.y + part.height; y++) {
          tile.getSamples(part.x, y, part.width, 1, 0, line);
          System.arraycopy(
              line, 0, values, (y - window.y) * window.width + part.x - window.x, part.width);
        }
      }
    }
    return values;
  }
}
