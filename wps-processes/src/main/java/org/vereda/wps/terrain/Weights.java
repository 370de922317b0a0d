package org.vereda.wps.terrain;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.raster.Wrapping;
import org.vereda.terrain.raster.ZonalSum;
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
    if (onMap.footprint != null) {
      return sumWithin(onMap.footprint, polygons, counts, onMap);
    }
    Geometry moved = moved(polygons, onMap);
    if (onMap.rasterIsInDegrees) {
      return sumOverTurns(
          onMap.backward == null ? moved : Antimeridian.USUAL.split(moved, FillRule.EVEN_ODD),
          counts);
    }
    double width = moved.getEnvelopeInternal().getWidth();
    if (width > MOST_OF_THE_EQUATOR && width > 2 * polygons.getEnvelopeInternal().getWidth()) {
      throw INPUT.refuse(
          "a result lies across the edge of its map. Bring it to the terrain's CRS first, as gdalwarp -r sum does.");
    }
    return ZonalSum.of(moved, counts, progress());
  }

  /** For polygons in degrees, of which a projection can show only a part. */
  private double sumWithin(
      Envelope footprint, Geometry polygons, RasterSource counts, RasterOnMap onMap) {
    double sum = 0;
    for (int turns : RasterOnMap.turnsOnto(polygons.getEnvelopeInternal(), footprint)) {
      Geometry there = Wrapping.turned(polygons, turns * RasterOnMap.TURN);
      Geometry inside =
          footprint.covers(there.getEnvelopeInternal())
              ? there
              : Overlay.intersection(there, there.getFactory().toGeometry(footprint));
      sum += ZonalSum.of(moved(inside, onMap), counts, progress());
    }
    return sum;
  }

  /** For a raster in degrees. A global one may hold its first column again as its last. */
  private double sumOverTurns(Geometry polygons, RasterSource counts) {
    RasterFrame frame = counts.frame();
    int columns = (int) Math.min(frame.columns(), RasterOnMap.TURN / frame.cellWidth() + 0.01);
    RasterSource once = RasterSource.of(frame.window(0, 0, columns, frame.rows()), counts::read);
    return IntStream.of(
            RasterOnMap.turnsOnto(polygons.getEnvelopeInternal(), once.frame().extent()))
        .mapToDouble(
            turns ->
                ZonalSum.of(Wrapping.turned(polygons, turns * RasterOnMap.TURN), once, progress()))
        .sum();
  }

  private Geometry moved(Geometry polygons, RasterOnMap onMap) {
    Reprojection backward = onMap.backward;
    if (backward == null) {
      return polygons;
    }
    // A long edge would be a curve on the raster's own map.
    Densifier densifier = new Densifier(polygons);
    densifier.setDistanceTolerance(2 * travel.terrain().resolution());
    densifier.setValidate(false);
    return INPUT.blame(() -> backward.apply(densifier.getResultGeometry()));
  }

  private Progress progress() {
    return travel.progress().part(1, 1);
  }
}
