package org.vereda.wps.rendering;

import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.util.Converter;
import org.geotools.util.ConverterFactory;
import org.geotools.util.Converters;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Lets a style give a geometry, or its WKT, where a process takes a layer: each part becomes a
 * feature. A style has only one layer of its own, and a terrain process needs sites too.
 */
public final class LayerConverterFactory implements ConverterFactory, Converter {
  @Override
  public @Nullable Converter createConverter(Class<?> source, Class<?> target, Hints hints) {
    boolean spatial = source == String.class || Geometry.class.isAssignableFrom(source);
    return spatial && target == SimpleFeatureCollection.class ? this : null;
  }

  @Override
  public <T> @Nullable T convert(Object source, Class<T> target) {
    Geometry geometry = Converters.convert(source, Geometry.class);
    if (geometry == null) {
      return null;
    }
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("parts");
    builder.setCRS(geometry.getUserData() instanceof CoordinateReferenceSystem crs ? crs : null);
    builder.add("geometry", Geometry.class);
    SimpleFeatureType type = builder.buildFeatureType();
    ListFeatureCollection layer = new ListFeatureCollection(type);
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      layer.add(SimpleFeatureBuilder.build(type, new Object[] {geometry.getGeometryN(i)}, null));
    }
    return target.cast(layer);
  }
}
