package org.vereda.wps.cleaning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygonal;
import org.vereda.BadInputException;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.tiles.Parallel;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;

/** How a process reads layers of polygons: what it passes over, and which way edges go. */
public final class LayerCleaning {
  private enum Edges {
    PLANAR,
    SHORTEST
  }

  private enum Others {
    ERROR,
    SKIP
  }

  public static final Input<?> EDGES =
      Input.choice(
          "edges",
          "Which way an edge in degrees goes: planar, straight across the map, or shortest, the short"
              + " way round the globe. With shortest, results are split at 180 degrees.",
          Edges.values());

  public static final Input<?> OTHERS =
      Input.choice(
          "others",
          "What a point or a line among the polygons gets: an error, or skip. Those in a collection"
              + " that also holds a polygon are always passed over.",
          Others.values());

  public static final Inputs INPUTS = Inputs.of(EDGES, OTHERS);

  private static final Envelope RANGE = new Envelope(-1e150, 1e150, -1e150, 1e150);
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private static final List<String> KINDS = List.of("points", "lines", "polygons");

  private LayerCleaning() {}

  /** The layer with only its polygons, ready for an overlay. A feature with none is left empty. */
  public static Layer polygons(Job job, Layer layer, FillRule fillRule) {
    return forOverlay(job, only(job, layer, 2), fillRule);
  }

  /** The layer with only its points (0), lines (1) or polygons (2). */
  public static Layer only(Job job, Layer layer, int dimension) {
    if (dimension == 2
        && Parallel.sum(layer.features(), it -> it.geometry() instanceof Polygonal ? 0 : 1) == 0) {
      return layer;
    }
    int[] skipped = {0};
    Layer kept =
        layer.map(
            feature -> {
              Geometry geometry = feature.geometry();
              if (dimension == 2 && geometry instanceof Polygonal) {
                return geometry;
              }
              List<Geometry> parts = new ArrayList<>(feature.parts());
              if (!parts.removeIf(part -> part.getDimension() != dimension)) {
                return geometry;
              }
              if (parts.isEmpty() && job.get(OTHERS) == Others.ERROR) {
                throw feature.refuse(
                    "holds a %s. Give only %s, or set others to skip."
                        .formatted(feature.parts().get(0).getGeometryType(), KINDS.get(dimension)));
              }
              skipped[0] += parts.isEmpty() ? 1 : 0;
              return GEOMETRIES.buildGeometry(parts);
            });
    if (skipped[0] > 0) {
      job.note(
          "%s: features with no %s were skipped: %d of %d."
              .formatted(layer.name(), KINDS.get(dimension), skipped[0], layer.size()));
    }
    return kept;
  }

  /**
   * Checks the range of coordinates, notes what is probably not meant, and splits at 180 degrees.
   */
  public static Layer forOverlay(Job job, Layer layer, FillRule fillRule) {
    for (Feature feature : RANGE.covers(layer.extent()) ? List.<Feature>of() : layer.features()) {
      if (!feature.geometry().isEmpty()
          && !RANGE.covers(feature.geometry().getEnvelopeInternal())) {
        throw feature.refuse("has a coordinate beyond 1e150. Repair or remove it.");
      }
    }
    if (!layer.extent().isNull()) {
      noteSurprises(job, layer);
    }
    return split(job, layer, fillRule);
  }

  /** The layer cut at 180 degrees, if edges go the shortest way. */
  public static Layer split(Job job, Layer layer, FillRule fillRule) {
    if (!takesShortWay(job, layer)) {
      return layer;
    }
    return layer.map(
        feature -> {
          job.progress().report(0);
          try {
            return Antimeridian.USUAL.split(feature.geometry(), fillRule);
          } catch (BadInputException e) {
            throw feature.refuse(String.valueOf(e.getMessage()));
          }
        });
  }

  /** Whether the layer's edges are to go the shortest way. Notes if they probably should. */
  public static boolean takesShortWay(Job job, Layer layer) {
    if (layer.extent().isNull()) {
      return false;
    }
    if (isShortest(job) && !job.ground().isInDegrees()) {
      throw EDGES.refuse(
          "shortest needs longitude and latitude in degrees. "
              + (job.ground().crs() == null
                  ? "The layers have no CRS: set crs to EPSG:4326."
                  : "Reproject the first layer, or leave it out."));
    }
    if (!isShortest(job) && job.ground().isInDegrees() && layer.extent().getWidth() > 180) {
      note(
          job,
          layer,
          Antimeridian::isCrossedBy,
          "has an edge of more than 180 degrees, which is taken the long way, straight across the"
              + " map. If it crosses the antimeridian, set edges to shortest.");
    }
    return isShortest(job);
  }

  public static boolean isShortest(Job job) {
    return job.get(EDGES) == Edges.SHORTEST;
  }

  /** The length of a result's border on the ground. A cut at 180 degrees is none of it. */
  public static double perimeter(Job job, Geometry region) {
    double cut = isShortest(job) ? job.ground().length(Antimeridian.USUAL.seam(region)) : 0;
    return job.ground().length(region) - 2 * cut;
  }

  private static void noteSurprises(Job job, Layer layer) {
    if (job.ground().crs() == null
        && !job.statesCrs()
        && new Envelope(-180.001, 360.001, -90.001, 90.001).covers(layer.extent())) {
      job.note(
          layer.name()
              + ": the coordinates could be degrees, but are taken as plain map units. If they are"
              + " degrees, set crs to EPSG:4326. If not, set it to none.");
    }
    note(job, layer, LayerCleaning::hasHeights, "has heights. The result has none: Z is dropped.");
  }

  private static void note(Job job, Layer layer, Predicate<Geometry> test, String remark) {
    if (Parallel.sum(layer.features(), feature -> test.test(feature.geometry()) ? 1 : 0) == 0) {
      return;
    }
    layer.features().stream()
        .filter(feature -> test.test(feature.geometry()))
        .findFirst()
        .ifPresent(
            feature -> job.note(layer.name() + ": feature " + feature.position() + " " + remark));
  }

  private static boolean hasHeights(Geometry geometry) {
    return !geometry.isEmpty() && !Double.isNaN(geometry.getCoordinate().getZ());
  }
}
