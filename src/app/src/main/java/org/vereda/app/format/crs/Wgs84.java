package org.vereda.app.format.crs;

import static org.geotools.referencing.crs.DefaultGeographicCRS.WGS84;

import java.util.ArrayList;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.wps.crs.Reprojection;

/** Longitude and latitude, unrounded, for GeoJSON that has no place for a CRS. */
public final class Wgs84 {
  private Wgs84() {}

  /** A layer with no CRS stays as it is. */
  public static SimpleFeatureCollection reproject(SimpleFeatureCollection features) {
    CoordinateReferenceSystem crs = features.getSchema().getCoordinateReferenceSystem();
    if (crs == null || crs == WGS84) {
      return features;
    }
    Reprojection reprojection = Reprojection.of("result", features.getBounds(), crs, WGS84);
    SimpleFeatureType schema = SimpleFeatureTypeBuilder.retype(features.getSchema(), WGS84);
    List<SimpleFeature> moved = new ArrayList<>();
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        SimpleFeature feature = iterator.next();
        Object[] values = feature.getAttributes().toArray();
        for (int i = 0; i < values.length; i++) {
          if (values[i] instanceof Geometry geometry) {
            values[i] = move(geometry, reprojection);
          }
        }
        moved.add(new SimpleFeatureImpl(values, schema, feature.getIdentifier(), false));
      }
    }
    return new ListFeatureCollection(schema, moved);
  }

  private static Geometry move(Geometry geometry, Reprojection reprojection) {
    try {
      return reprojection.apply(geometry);
    } catch (BadInputException e) {
      throw new BadInputException(
          "result: it has no place in WGS 84, which GeoJSON needs. Check its CRS, or ask for another format.",
          e);
    }
  }
}
