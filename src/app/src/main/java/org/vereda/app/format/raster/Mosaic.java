package org.vereda.app.format.raster;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.wps.layer.BandMetadata;

/** Rasters laid on one grid. Where they overlap the later one wins, unless it has no data there. */
public final class Mosaic implements Cells {
  /** How far a tile's corners may lie from the grid's, in cells. */
  private static final double MISALIGNMENT = 0.02;

  private static final String BUILD_A_VRT = " Put them on one grid first, as gdalwarp does.";

  /** Gives the cells of a window of one raster. */
  interface Source extends Closeable {
    double[] read(Rectangle window) throws IOException;
  }

  /** A part of one raster, and the part of the mosaic that it fills. */
  record Piece(String name, Source source, Rectangle2D from, Rectangle2D to) {}

  private final int columns;
  private final int rows;
  private final boolean fitFloats;
  private final List<Piece> pieces;

  Mosaic(int columns, int rows, boolean fitFloats, List<Piece> pieces) {
    this.columns = columns;
    this.rows = rows;
    this.fitFloats = fitFloats;
    this.pieces = pieces;
  }

  /**
   * Joins tiles of one grid, by their names.
   *
   * @param mayCover whether one may hide most of another, which in a folder means a stray file
   */
  public static GeoRaster join(Map<String, GeoRaster> tiles, boolean mayCover) {
    Map.Entry<String, GeoRaster> first = tiles.entrySet().iterator().next();
    Map<String, Rectangle> places = new LinkedHashMap<>();
    Rectangle2D all = new Rectangle2D.Double(0, 0, 1, 1);
    tiles.forEach(
        (name, tile) -> {
          Rectangle place = place(first.getValue(), tile, first.getKey() + " and " + name);
          if (!mayCover) {
            places.forEach((other, taken) -> refuseCover(taken, place, other + " and " + name));
          }
          places.put(name, place);
          all.add(place);
        });
    if (Math.max(all.getWidth(), all.getHeight()) >= Integer.MAX_VALUE) {
      throw new BadInputException("the tiles lie too far apart. Check their CRS.");
    }
    Rectangle whole = all.getBounds();
    List<Piece> pieces = new ArrayList<>();
    places.forEach(
        (name, place) -> {
          place.translate(-whole.x, -whole.y);
          Source source = sourceOf(Objects.requireNonNull(tiles.get(name)));
          pieces.add(new Piece(name, source, new Rectangle(place.getSize()), place));
        });
    AffineTransform corners = new AffineTransform(first.getValue().corners());
    corners.translate(whole.x, whole.y);
    boolean fitFloats = tiles.values().stream().allMatch(GeoRaster::fitsFloats);
    return new GeoRaster(
        new Mosaic(whole.width, whole.height, fitFloats, pieces),
        BandMetadata.PLAIN.withUnit(first.getValue().metadata().metresPerUnit()),
        corners,
        first.getValue().crs());
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public boolean fitFloats() {
    return fitFloats;
  }

  @Override
  public double[] read(Rectangle window) {
    double[] values = new double[window.width * window.height];
    Arrays.fill(values, Double.NaN);
    for (Piece piece : pieces) {
      if (piece.to.intersects(window)) {
        try {
          paste(piece, window, values);
        } catch (BadInputException e) {
          throw new BadInputException(piece.name + ": " + e.getMessage(), e);
        } catch (IOException e) {
          throw new BadInputException(piece.name + ": " + Binary.unreadable(e).getMessage(), e);
        }
      }
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    for (Piece piece : pieces) {
      piece.source.close();
    }
  }

  /** Each cell takes the value at its centre. */
  private static void paste(Piece piece, Rectangle window, double[] values) throws IOException {
    Rectangle2D from = piece.from;
    Rectangle2D to = piece.to;
    int[] xs =
        nearest(window.x, window.width, to.getX(), to.getWidth(), from.getX(), from.getWidth());
    int[] ys =
        nearest(window.y, window.height, to.getY(), to.getHeight(), from.getY(), from.getHeight());
    var across = Arrays.stream(xs).filter(x -> x >= 0).summaryStatistics();
    var down = Arrays.stream(ys).filter(y -> y >= 0).summaryStatistics();
    if (across.getCount() == 0 || down.getCount() == 0) {
      return;
    }
    int left = across.getMin();
    int width = across.getMax() - left + 1;
    int height = down.getMax() - down.getMin() + 1;
    if ((long) width * height > values.length) {
      ReadLimits.forCells((long) width * height, Double.BYTES);
    }
    double[] read = piece.source.read(new Rectangle(left, down.getMin(), width, height));
    for (int row = 0; row < ys.length; row++) {
      for (int column = 0; column < xs.length && ys[row] >= 0; column++) {
        double value =
            xs[column] < 0
                ? Double.NaN
                : read[(ys[row] - down.getMin()) * width + xs[column] - left];
        if (!Double.isNaN(value)) {
          values[row * xs.length + column] = value;
        }
      }
    }
  }

  /** Along one axis, the source's index for each cell of a window. It is negative off the piece. */
  private static int[] nearest(
      int first, int count, double to, double toSize, double from, double fromSize) {
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      double centre = first + i + 0.5 - to;
      indices[i] =
          centre >= 0 && centre < toSize
              ? (int) Math.floor(from + centre * (fromSize / toSize))
              : -1;
    }
    return indices;
  }

  private static Source sourceOf(GeoRaster tile) {
    return new Source() {
      @Override
      public double[] read(Rectangle window) throws IOException {
        return tile.read(window);
      }

      @Override
      public void close() throws IOException {
        tile.stored().close();
      }
    };
  }

  /** Where a tile lies among the first one's cells. */
  private static Rectangle place(GeoRaster first, GeoRaster tile, String both) {
    if (!Crs.areSame(first.crs(), tile.crs())) {
      throw new BadInputException(both + " are not in the same CRS." + BUILD_A_VRT);
    }
    if (Math.abs(metresPerUnit(first) / metresPerUnit(tile) - 1) > 1e-5) {
      throw new BadInputException(both + " have heights in different units. Convert one.");
    }
    int columns = tile.stored().columns();
    int rows = tile.stored().rows();
    double[] corners = {0, 0, columns, 0, 0, rows};
    double[] placed = new double[corners.length];
    tile.corners().transform(corners, 0, placed, 0, 3);
    try {
      first.corners().inverseTransform(placed, 0, placed, 0, 3);
    } catch (NoninvertibleTransformException e) {
      throw new IllegalStateException("A raster's cells have a size.", e);
    }
    int[] origin = {(int) Math.rint(placed[0]), (int) Math.rint(placed[1])};
    for (int i = 0; i < corners.length; i++) {
      if (!(Math.abs(placed[i] - corners[i] - origin[i % 2]) <= MISALIGNMENT)) {
        throw new BadInputException(
            both + " have cells that differ in size or do not line up." + BUILD_A_VRT);
      }
    }
    return new Rectangle(origin[0], origin[1], columns, rows);
  }

  private static double metresPerUnit(GeoRaster tile) {
    double declared = tile.metadata().metresPerUnit();
    return Double.isNaN(declared) ? 1 : declared;
  }

  private static void refuseCover(Rectangle one, Rectangle other, String both) {
    if (one.intersects(other)
        && area(one.intersection(other)) > 0.9 * Math.min(area(one), area(other))) {
      throw new BadInputException(
          both + " cover the same ground, so they are not tiles of one raster. Move one away.");
    }
  }

  private static double area(Rectangle cells) {
    return cells.getWidth() * cells.getHeight();
  }
}
