package org.vereda.wps.terrain;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.FillRule;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.raster.Wrapping;
import org.vereda.terrain.raster.ZonalSum;
import org.vereda.wps.crs.Footprint;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;

/** Counts what lies inside the polygons of a result, such as people. */
final class Weights {
  /** In metres. A result that comes out so wide on a map of the world has crossed its edge. */
  private static final double MOST_OF_THE_EQUATOR = 3e7;

  static final Input<Optional<Grid>> INPUT =
      Input.raster(
              "weights",
              "A raster of counts, such as people, on any grid. Each polygon gets the sum inside it as weight, with cut cells shared by area.")
          .optional();

  private final Job job;
  private final Travel travel;
  private final @Nullable RasterOnMap way;

  Weights(Job job, Travel travel) {
    this.job = job;
    this.travel = travel;
    way =
        job.get(INPUT)
            .map(grid -> new RasterOnMap(grid, job.ground(), travel.terrain().extent()))
            .orElse(null);
  }

  /** Declares the attribute, if there are weights. It comes after all others. */
  void declare(ResultLayer result) {
    if (job.has(INPUT)) {
      result.yielding().number("weight");
    }
  }

  /** A polygon's other values, followed by its weight if there are weights. */
  @Nullable Object[] after(Geometry polygons, @Nullable Object... values) {
    if (way == null) {
      return values;
    }
    @Nullable Object[] all = Arrays.copyOf(values, values.length + 1);
    all[values.length] = sum(polygons, job.get(INPUT).orElseThrow().counts(), way);
    return all;
  }

  private double sum(Geometry polygons, RasterSource counts, RasterOnMap onMap) {
    Geometry moved =
        moved(onMap.footprint == null ? polygons : onMap.footprint.clip(polygons), onMap);
    if (onMap.rasterIsInDegrees) {
      return sumOverTurns(
          onMap.backward == null ? moved : Antimeridian.USUAL.split(moved, FillRule.EVEN_ODD),
          counts);
    }
    double width = moved.getEnvelopeInternal().getWidth();
    if (!onMap.mapIsInDegrees
        && width > MOST_OF_THE_EQUATOR
        && width > 2 * polygons.getEnvelopeInternal().getWidth()) {
      throw INPUT.refuse(
          "a result lies across the edge of its map. Bring it to the terrain's CRS first, as gdalwarp -r sum does.");
    }
    return ZonalSum.of(moved, counts, progress());
  }

  /** For a raster in degrees. A global one may hold its first column again as its last. */
  private double sumOverTurns(Geometry polygons, RasterSource counts) {
    RasterFrame frame = counts.frame();
    int columns = (int) Math.min(frame.columns(), Footprint.TURN / frame.cellWidth() + 0.01);
    RasterSource once = RasterSource.of(frame.window(0, 0, columns, frame.rows()), counts::read);
    return IntStream.of(Footprint.turnsOnto(polygons.getEnvelopeInternal(), once.frame().extent()))
        .mapToDouble(
            turns ->
                ZonalSum.of(Wrapping.turned(polygons, turns * Footprint.TURN), once, progress()))
        .sum();
  }

  private Geometry moved(Geometry polygons, RasterOnMap onMap) {
    Reprojection backward = onMap.backward;
    if (backward == null) {
      return polygons;
    }
    // A long edge would be a curve on the raster's own map.
    Geometry dense = Footprint.densified(polygons, 2 * travel.terrain().resolution());
    return INPUT.blame(() -> backward.apply(dense));
  }

  private Progress progress() {
    return travel.progress().part(1, 1);
  }
}
