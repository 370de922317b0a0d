package org.vereda.wps.terrain;

import java.awt.Rectangle;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.cover.FrictionGrid;
import org.vereda.terrain.raster.PagedRaster;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.raster.Wrapping;
import org.vereda.terrain.tiled.FrictionRaster;
import org.vereda.wps.crs.Footprint;
import org.vereda.wps.crs.Ground;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Numbers;

/** Turns the cells of a raster of frictions or of classes into frictions, as they are read. */
final class GridFrictions {
  /** So many tiles, spread over a raster, tell whether it holds classes. */
  private static final int SAMPLED_TILES = 100;

  private static final int TILE = PagedRaster.TILE;

  /** The digits that any 32-bit number keeps. */
  private static final int DIGITS = 7;

  private static final double[] POWERS =
      IntStream.range(0, 23).mapToDouble(power -> Math.pow(10, power)).toArray();

  private final Grid raster;

  /** The way to the terrain, unless the cells lie on it as they are. */
  private final @Nullable RasterOnMap way;

  private final Envelope terrain;

  /** The raster where the terrain is. */
  private final RasterSource cells;

  /** The cells under the terrain. What the others hold is of no concern. */
  private final Rectangle window;

  private final FrictionTable table;
  private final Map<Double, Double> listed;
  private final Consumer<String> notes;
  private final boolean classes;

  /**
   * @param terrain the part of the job's map that counts
   * @param notes takes what the user should know, from any thread and any number of times
   */
  GridFrictions(
      Grid raster, FrictionTable table, Ground ground, Envelope terrain, Consumer<String> notes) {
    this.terrain = terrain;
    this.raster = raster;
    this.table = table;
    this.notes = notes;
    RasterOnMap onMap = new RasterOnMap(raster, ground, terrain);
    RasterFrame frame = raster.frame();
    // On a terrain that goes round the globe, a smaller raster lies in several places.
    boolean recurs =
        onMap.mapIsInDegrees
            && frame.extent().getWidth() < Footprint.TURN - frame.cellWidth() / 2
            && Footprint.turnsOnto(frame.extent(), terrain).length > 1;
    way = raster.reprojection().isPresent() || recurs ? onMap : null;
    RasterFrame home = way != null ? frame : RasterFrame.oneCell(terrain);
    cells = new Wrapping(onMap.rasterIsInDegrees ? Footprint.TURN : 0, home).spread(raster.cells());
    window = under();
    listed = table.byNumber();
    classes = !listed.isEmpty() && holdsClasses();
  }

  FrictionRaster read() {
    return new FrictionRaster(RasterSource.of(cells.frame(), this::frictions), way);
  }

  /** The part of the raster that the terrain lies on, held in memory. */
  FrictionGrid hold(LongConsumer claim) {
    claim.accept(2L * Double.BYTES * window.width * window.height);
    double[] frictions =
        window.isEmpty()
            ? new double[0]
            : frictions(window.x, window.y, window.width, window.height);
    FrictionGrid own =
        FrictionGrid.of(
            window.width,
            window.height,
            frictions,
            cells.frame().window(window.x, window.y, window.width, window.height).centres());
    RasterOnMap bent = way;
    return bent == null
        ? own
        : own.reprojected(corner -> bent.toTerrain(corner, terrain.centre()), bent::toRaster);
  }

  /** Classes are whole numbers, or listed. Otherwise the table only replaces what it lists. */
  private boolean holdsClasses() {
    int across = (window.width + TILE - 1) / TILE;
    long tiles = (long) across * ((window.height + TILE - 1) / TILE);
    SortedSet<String> missing = new TreeSet<>();
    Set<Double> seen = new HashSet<>();
    boolean whole = true;
    for (long i = 0, count = Math.min(tiles, SAMPLED_TILES); i < count; i++) {
      int left = (int) (i * tiles / count % across) * TILE;
      int top = (int) (i * tiles / count / across) * TILE;
      double last = Double.NaN;
      for (double cell :
          cells.read(
              window.x + left,
              window.y + top,
              Math.min(TILE, window.width - left),
              Math.min(TILE, window.height - top))) {
        if (cell != last && !Double.isNaN(cell) && seen.add(cell)) {
          boolean lacks = !listed.containsKey(asWritten(cell));
          whole &= cell == Math.rint(cell);
          if (lacks && cell != Math.rint(cell)) {
            return false;
          } else if (lacks && table.others().isEmpty()) {
            missing.add(FrictionTable.key(cell));
          }
        }
        last = cell;
      }
    }
    if (whole && !missing.isEmpty()) {
      throw FrictionTable.missing(raster.name(), missing);
    }
    return missing.isEmpty();
  }

  private double[] frictions(int column, int row, int columns, int rows) {
    double[] values = cells.read(column, row, columns, rows);
    double last = Double.NaN;
    double friction = Double.NaN;
    for (int i = 0; i < values.length; i++) {
      double value =
          window.contains(column + i % columns, row + i / columns) ? values[i] : Double.NaN;
      // Cells come in runs.
      if (value != last) {
        last = value;
        friction = Double.isNaN(value) ? value : friction(asWritten(value));
      }
      values[i] = friction;
    }
    return values;
  }

  private double friction(double value) {
    Double entry = listed.isEmpty() ? null : listed.get(value);
    if (entry != null) {
      return entry;
    }
    if (classes) {
      return table.others().stream()
          .filter(star -> value == Math.rint(value))
          .findAny()
          .orElseThrow(
              () ->
                  FrictionTable.missing(
                      raster.name(), new TreeSet<>(Set.of(FrictionTable.key(value)))));
    }
    if (value < 0) {
      String mark = Numbers.show(value);
      throw LandCover.FRICTION_GRID.refuse(
          "a cell holds %s, which is no friction. Declare it as no-data, as gdal_edit.py -a_nodata %s does, or list it in frictionTable, as in %s=barrier. A table for whole numbers must list them all."
              .formatted(mark, mark, mark));
    }
    if (value == 0) {
      notes.accept(
          "frictionGrid: some cells hold 0, and are taken as free ground. If 0 means no data, declare it as no-data.");
    }
    return value;
  }

  private Rectangle under() {
    RasterFrame frame = cells.frame();
    Envelope box = way == null ? terrain.copy() : Reprojection.image(terrain, way::toRaster);
    box.expandBy(way == null ? 0 : box.getDiameter() / 1024);
    box = box.intersection(frame.extent());
    if (box.isNull()) {
      return new Rectangle();
    }
    int left = Math.max(0, (int) ((box.getMinX() - frame.west()) / frame.cellWidth()));
    int top = Math.max(0, (int) ((frame.north() - box.getMaxY()) / frame.cellHeight()));
    int right =
        Math.min(
            frame.columns(), (int) Math.ceil((box.getMaxX() - frame.west()) / frame.cellWidth()));
    int bottom =
        Math.min(
            frame.rows(), (int) Math.ceil((frame.north() - box.getMinY()) / frame.cellHeight()));
    return new Rectangle(left, top, right - left, bottom - top);
  }

  /** A 32-bit cell that was written as 0.3 counts as 0.3. */
  private static double asWritten(double cell) {
    if ((float) cell != cell || cell == Math.rint(cell)) {
      return cell + 0.0;
    }
    int power = 0;
    while (power < POWERS.length - 1 && Math.abs(cell) * POWERS[power] < POWERS[DIGITS - 1]) {
      power++;
    }
    double rounded = Math.rint(cell * POWERS[power]) / POWERS[power];
    return (float) rounded == (float) cell ? rounded : cell;
  }
}
