package org.vereda.wps;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Hands a layer back as the other processes see it. The map page shows dropped files with it. */
final class AlignLayer extends LayerProcess {
  private static final Input<Optional<Grid>> DEM =
      Input.raster("dem", "The raster whose CRS the result takes.").optional();
  private static final Input<Layer> FEATURES = Input.layer("features", "The layer to bring there.");

  AlignLayer() {
    super(
        "Align layer",
        "Returns a layer as every other process sees it, in the CRS of the terrain. Use it to check"
            + " where a layer lies, or to convert its format.",
        "The features, with their attributes.",
        DEM,
        FEATURES);
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer = job.get(FEATURES);
    ResultLayer result = job.newLayer(narrowestType(layer.geometries())).copy(layer.columns());
    layer.features().forEach(feature -> result.addFrom(feature, feature.geometry()));
    return result;
  }

  private static Class<? extends Geometry> narrowestType(List<Geometry> geometries) {
    List<String> types =
        geometries.stream()
            .filter(geometry -> !geometry.isEmpty())
            .map(Geometry::getGeometryType)
            .distinct()
            .sorted()
            .toList();
    return switch (String.join(" ", types)) {
      case "Point" -> Point.class;
      case "MultiPoint", "MultiPoint Point" -> MultiPoint.class;
      case "LineString", "MultiLineString", "LineString MultiLineString" -> MultiLineString.class;
      case "Polygon", "MultiPolygon", "MultiPolygon Polygon" -> MultiPolygon.class;
      default -> Geometry.class;
    };
  }
}
