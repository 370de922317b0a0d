package org.vereda.wps.classic;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.GroundScale;
import org.vereda.planar.curves.ConvexRegion;
import org.vereda.planar.curves.Curve;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** Draws curved results with chords, as finely as was asked. */
final class CurveDensifier {
  static final Input<Optional<Double>> MAX_DEVIATION =
      Input.number(
              "maxDeviation",
              "How far the chords of a result may stray from its curves, in metres. By default"
                  + " 0.01% of the length drawn.",
              Range.POSITIVE)
          .optional();

  /** In map units. */
  private final Optional<Double> deviation;

  /** For results that lie about some layers. */
  CurveDensifier(Job job, Layer... layers) {
    Envelope extent = new Envelope();
    Arrays.stream(layers).forEach(layer -> extent.expandToInclude(layer.extent()));
    deviation =
        job.get(MAX_DEVIATION).map(metres -> metres / longestUnit(job.ground().scale(), extent));
  }

  Geometry draw(ConvexRegion region) {
    return deviation.map(region::draw).orElseGet(region::draw);
  }

  /** The region, if it has an area that coordinates can show. */
  Optional<Geometry> fill(ConvexRegion region) {
    return Optional.of(region)
        .filter(ConvexRegion::hasArea)
        .map(this::draw)
        .filter(drawn -> !drawn.isEmpty());
  }

  Geometry draw(Curve curve) {
    return deviation.map(curve::draw).orElseGet(curve::draw);
  }

  /**
   * The plainest type of layer for some drawings. Only the antimeridian gives one several parts,
   * and only a hull without area mixes dimensions.
   */
  static Class<? extends Geometry> typeOf(Collection<Geometry> drawings) {
    List<Geometry> shown = drawings.stream().filter(drawing -> !drawing.isEmpty()).toList();
    if (shown.stream().map(Geometry::getDimension).distinct().count() > 1) {
      return Geometry.class;
    }
    boolean hasParts = shown.stream().anyMatch(drawing -> drawing.getNumGeometries() > 1);
    return switch (shown.isEmpty() ? 2 : shown.get(0).getDimension()) {
      case 0 -> Point.class;
      case 1 -> hasParts ? MultiLineString.class : LineString.class;
      default -> hasParts ? MultiPolygon.class : Polygon.class;
    };
  }

  /** Metres in a map unit where that is longest, which on maps of the world is nearest y = 0. */
  private static double longestUnit(GroundScale scale, Envelope extent) {
    GroundScale.Local local =
        scale.at(
            (extent.getMinX() + extent.getMaxX()) / 2,
            Math.max(extent.getMinY(), Math.min(extent.getMaxY(), 0)));
    return Math.max(local.length(1, 0), local.length(0, 1));
  }
}
