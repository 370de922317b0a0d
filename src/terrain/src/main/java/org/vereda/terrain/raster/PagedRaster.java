package org.vereda.terrain.raster;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.vereda.terrain.store.Bytes;
import org.vereda.terrain.store.PageStore;

/**
 * A raster whose tiles are read once, when they are first asked for, and then kept as small pages.
 * Fronts come back to the same ground often, and a page is far quicker to load than a tile to
 * decode.
 */
public final class PagedRaster implements RasterSource {
  /** The side of what is read at once. Most tiled files have it too. */
  public static final int TILE = 256;

  private static final int PAGE = 64;
  private static final int PAGES = TILE / PAGE;

  private final RasterFrame frame;
  private final RasterSource source;
  private final PageStore store;
  private final Map<Long, Tile> tiles = new ConcurrentHashMap<>();

  /** Filled under its own lock, so that threads read different tiles at once. */
  private static final class Tile {
    volatile PageStore.Page @Nullable [] pages;
  }

  public PagedRaster(RasterSource source, PageStore store) {
    frame = source.frame();
    this.source = source;
    this.store = store;
  }

  @Override
  public RasterFrame frame() {
    return frame;
  }

  /** The window may reach off the raster, where cells are NaN. */
  @Override
  public double[] read(int column, int row, int columns, int rows) {
    double[] cells = new double[columns * rows];
    Arrays.fill(cells, Double.NaN);
    int east = Math.min(column + columns, frame.columns());
    int south = Math.min(row + rows, frame.rows());
    for (int top = Math.max(row, 0); top < south; top += PAGE - top % PAGE) {
      for (int left = Math.max(column, 0); left < east; left += PAGE - left % PAGE) {
        byte[] page =
            store.get(
                pages(left / TILE, top / TILE)[top % TILE / PAGE * PAGES + left % TILE / PAGE]);
        boolean single = page.length == Float.BYTES * PAGE * PAGE;
        int width = Math.min(east - left, PAGE - left % PAGE);
        for (int y = top; y < Math.min(south, top + PAGE - top % PAGE); y++) {
          int from = y % PAGE * PAGE + left % PAGE;
          int to = (y - row) * columns + left - column;
          for (int i = 0; i < width; i++) {
            cells[to + i] =
                single
                    ? Bytes.getFloat(page, Float.BYTES * (from + i))
                    : Bytes.getDouble(page, Double.BYTES * (from + i));
          }
        }
      }
    }
    return cells;
  }

  private PageStore.Page[] pages(int tileColumn, int tileRow) {
    Tile tile =
        tiles.computeIfAbsent((long) tileRow * frame.columns() + tileColumn, key -> new Tile());
    PageStore.Page[] pages = tile.pages;
    if (pages != null) {
      return pages;
    }
    synchronized (tile) {
      pages = tile.pages;
      if (pages == null) {
        pages = split(tileColumn * TILE, tileRow * TILE);
        tile.pages = pages;
      }
      return pages;
    }
  }

  private PageStore.Page[] split(int left, int top) {
    int columns = Math.min(TILE, frame.columns() - left);
    int rows = Math.min(TILE, frame.rows() - top);
    double[] cells = source.read(left, top, columns, rows);
    boolean single = true;
    for (double cell : cells) {
      single &= (float) cell == cell || Double.isNaN(cell);
    }
    PageStore.Page[] pages = new PageStore.Page[PAGES * PAGES];
    for (int y0 = 0; y0 < rows; y0 += PAGE) {
      for (int x0 = 0; x0 < columns; x0 += PAGE) {
        byte[] page = new byte[(single ? Float.BYTES : Double.BYTES) * PAGE * PAGE];
        for (int y = 0; y < Math.min(PAGE, rows - y0); y++) {
          for (int x = 0; x < Math.min(PAGE, columns - x0); x++) {
            double cell = cells[(y0 + y) * columns + x0 + x];
            if (single) {
              Bytes.putFloat(page, Float.BYTES * (y * PAGE + x), (float) cell);
            } else {
              Bytes.putDouble(page, Double.BYTES * (y * PAGE + x), cell);
            }
          }
        }
        pages[y0 / PAGE * PAGES + x0 / PAGE] = store.put(page);
      }
    }
    return pages;
  }
}
