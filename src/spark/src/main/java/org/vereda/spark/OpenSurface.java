package org.vereda.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.vereda.Progress;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.tiled.SplitField;
import org.vereda.terrain.tiled.TileVisit;
import org.vereda.wps.layer.ResultRaster;
import org.vereda.wps.process.OpenJob;
import org.vereda.wps.terrain.CostSurface;
import org.vereda.wps.terrain.SplitSurface;

/**
 * The cost surface that this JVM works on, with the labels of the tiles that it has solved. It
 * outlives tasks, so that labels need not travel. A JVM has one at a time.
 */
final class OpenSurface {
  private static final CostSurface PROCESS = new CostSurface();
  private static final int BROKEN = -1;

  private static @Nullable OpenSurface current;

  private final UUID id;
  private final OpenJob job;
  private final SplitSurface surface;
  private final Map<Long, AtomicInteger> visitCounts = new ConcurrentHashMap<>();

  private OpenSurface(SurfaceRequest request, boolean onDriver) throws IOException {
    id = request.id;
    job = OpenJob.of(PROCESS, request.read(onDriver));
    try {
      surface = SplitSurface.of(job.job());
    } catch (RuntimeException | Error e) {
      job.close();
      throw e;
    }
  }

  static synchronized OpenSurface of(SurfaceRequest request, boolean onDriver) throws IOException {
    if (current != null && !current.id.equals(request.id)) {
      close(current.id);
    }
    if (current == null) {
      Main.prepareJvm();
      current = new OpenSurface(request, onDriver);
    }
    return current;
  }

  /** Frees a surface, if it is open here. Returns what it has to tell the user. */
  static synchronized List<String> close(UUID id) {
    List<String> told = new ArrayList<>();
    if (current != null && current.id.equals(id)) {
      OpenJob ending = current.job;
      current = null;
      Notes notes = new Notes(told::add);
      try (notes) {
        ending.close();
      }
    }
    return told;
  }

  /** Whether it has tiles to solve. A mesh has none. */
  boolean isSplit() {
    return surface.field().isPresent();
  }

  SplitField field() {
    return surface.field().orElseThrow();
  }

  RasterFrame frame() {
    return surface.raster().cells().frame();
  }

  @Nullable CoordinateReferenceSystem crs() {
    return job.job().ground().crs();
  }

  String unit() {
    return surface.raster().unit();
  }

  /** How many visits a tile has had here. Whoever works on the tile holds its lock. */
  AtomicInteger visitCount(long tile) {
    return visitCounts.computeIfAbsent(tile, key -> new AtomicInteger());
  }

  TileVisit.Result visit(byte[] packed, Progress progress) throws IOException {
    TileVisit visit = Serial.unpack(packed, TileVisit.class);
    visitCount(visit.tile()).set(BROKEN);
    TileVisit.Result result = field().visit(visit, progress);
    visitCount(visit.tile()).set(visit.number() + 1);
    return result;
  }

  /** All the cells, as one piece. */
  SplitField.Piece whole() {
    return new SplitField.Piece(0, 0, 0, frame().columns(), frame().rows());
  }

  RasterSource cells(SplitField.Piece piece) {
    RasterSource all = surface.raster().cells();
    return RasterSource.of(
        frame().window(piece.column(), piece.row(), piece.columns(), piece.rows()),
        (column, row, columns, rows) ->
            all.read(piece.column() + column, piece.row() + row, columns, rows));
  }

  /** Some cells in the form that the process gives its result. The caller disposes of it. */
  GridCoverage2D coverage(RasterSource cells) {
    return new ResultRaster(cells, unit(), Progress.NONE).toCoverage(PROCESS.name(), crs());
  }
}
