package org.vereda.wps.geoserver;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.CurvedGeometry;
import org.geotools.util.factory.GeoTools;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;

/** Gives a result the columns with which GeoServer writes it whole, in the format asked for. */
final class ResultRepair {
  /** GML 3 has properties of these names, which are not text, on every feature. */
  private static final Set<String> GML3_PROPERTIES =
      Set.of("location", "metaDataProperty", "identifier", "descriptionReference");

  /** From GeoServer 3.0, which has this GeoTools, CSV has the geometry. */
  private static final int GEOTOOLS_WITH_CSV_GEOMETRY = 35;

  private ResultRepair() {}

  static SimpleFeatureCollection fit(SimpleFeatureCollection result, String mimeType) {
    if (mimeType.matches("text/xml|.*wfs-collection.1\\.1")) {
      return forGml3(result);
    }
    if (mimeType.matches("|.*wfs-collection.1\\.0")) {
      return withCrsOnEachGeometry(result);
    }
    boolean losesGeometry =
        mimeType.equals("text/csv")
            && !(GeoTools.getVersion().getMajor() instanceof Integer major
                && major >= GEOTOOLS_WITH_CSV_GEOMETRY);
    return losesGeometry ? withWkt(result) : result;
  }

  private static SimpleFeatureCollection forGml3(SimpleFeatureCollection result) {
    SimpleFeatureType type = result.getSchema();
    List<SimpleFeature> features = DataUtilities.list(result);
    boolean curved =
        features.stream().anyMatch(it -> it.getDefaultGeometry() instanceof CurvedGeometry);
    SimpleFeatureTypeBuilder builder = builderLike(type);
    for (AttributeDescriptor attribute : type.getAttributeDescriptors()) {
      String name = attribute.getLocalName();
      if (GML3_PROPERTIES.contains(name)) {
        String free = unused(name, type);
        Logger.getLogger("org.vereda")
            .warning(
                "result: GML 3 reserves the name " + name + ", so it is written as " + free + ".");
        name = free;
      }
      // In a column of lines, an arc is written as the line through its three points.
      boolean widened = curved && attribute instanceof GeometryDescriptor;
      builder.add(name, widened ? Geometry.class : attribute.getType().getBinding());
    }
    SimpleFeatureType fitted = builder.buildFeatureType();
    return new ListFeatureCollection(
        fitted, features.stream().map(it -> like(it, fitted, it.getAttributes())).toList());
  }

  /** In GML 2 GeoServer would name the CRS only on the bounds, where GDAL does not look. */
  private static SimpleFeatureCollection withCrsOnEachGeometry(SimpleFeatureCollection result) {
    List<SimpleFeature> features = DataUtilities.list(result);
    for (SimpleFeature feature : features) {
      // A copy, since the geometry may be that of an input.
      if (feature.getDefaultGeometry() instanceof Geometry shared) {
        Geometry own = shared.copy();
        own.setUserData(result.getSchema().getCoordinateReferenceSystem());
        feature.setDefaultGeometry(own);
      }
    }
    return new ListFeatureCollection(result.getSchema(), features);
  }

  private static SimpleFeatureCollection withWkt(SimpleFeatureCollection result) {
    SimpleFeatureTypeBuilder builder = builderLike(result.getSchema());
    builder.addAll(result.getSchema().getAttributeDescriptors());
    builder.add(unused("WKT", result.getSchema()), String.class);
    SimpleFeatureType fitted = builder.buildFeatureType();
    WKTWriter wkt = new WKTWriter(3);
    List<SimpleFeature> features = new ArrayList<>();
    for (SimpleFeature feature : DataUtilities.list(result)) {
      List<Object> values = new ArrayList<>(feature.getAttributes());
      values.add(feature.getDefaultGeometry() instanceof Geometry shape ? wkt.write(shape) : "");
      features.add(like(feature, fitted, values));
    }
    return new ListFeatureCollection(fitted, features);
  }

  private static SimpleFeatureTypeBuilder builderLike(SimpleFeatureType type) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(type.getName());
    builder.setCRS(type.getCoordinateReferenceSystem());
    return builder;
  }

  private static SimpleFeature like(
      SimpleFeature old, SimpleFeatureType type, List<Object> values) {
    return new SimpleFeatureImpl(values, type, old.getIdentifier());
  }

  private static String unused(String stem, SimpleFeatureType type) {
    String name = stem;
    for (int suffix = 1; type.getDescriptor(name) != null; suffix++) {
      name = stem + "_" + suffix;
    }
    return name;
  }
}
