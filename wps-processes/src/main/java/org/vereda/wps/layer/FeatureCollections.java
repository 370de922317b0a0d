package org.vereda.wps.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.geometry.jts.CurvedGeometry;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.planar.tiles.Parallel;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;

/** Reads a GeoTools collection once, into a {@link Layer}. */
public final class FeatureCollections {
  static final Geometry NO_GEOMETRY = new GeometryFactory().createGeometryCollection();

  /** GeoServer adds these to every GML collection. */
  private static final Set<String> GML_COLUMNS = Set.of("name", "description");

  /** GeoServer's name for a layer sent as GeoJSON, whose features' own ids become an attribute. */
  private static final String GEOJSON_TYPE = "features";

  private static final String ID = "id";
  private static final Pattern MADE_UP_ID = Pattern.compile("fid-.*|features\\.\\d+");

  private FeatureCollections() {}

  public static Layer read(
      String input, SimpleFeatureCollection source, MemoryBudget.Share memory, Progress progress) {
    SimpleFeatureType schema = source.getSchema();
    List<AttributeDescriptor> attributes =
        schema == null
            ? List.of()
            : schema.getAttributeDescriptors().stream().filter(it -> !isSpatial(it)).toList();
    int[] indices = attributes.stream().mapToInt(it -> schema.indexOf(it.getLocalName())).toArray();
    SizeMeter meter =
        new SizeMeter(input, Limit.VERTICES, memory, "Split or simplify " + input + ".");
    boolean keepsIds =
        schema != null
            && schema.getTypeName().equals(GEOJSON_TYPE)
            && attributes.stream().noneMatch(it -> it.getLocalName().equalsIgnoreCase(ID));
    List<Feature> features = new ArrayList<>();
    try (SimpleFeatureIterator iterator = source.features()) {
      while (iterator.hasNext()) {
        SimpleFeature next = iterator.next();
        Feature feature = feature(input, features.size(), next, indices, keepsIds);
        meter.add(feature.geometry(), indices.length, feature.textBytes());
        features.add(feature);
        progress.report(0);
      }
    }
    checkFinite(features);
    if (!features.isEmpty() && schema.getGeometryDescriptor() == null) {
      throw new BadInputException(
          input + ": the layer has no geometry column. Send it as GeoJSON, GML 2 or a shapefile.");
    }
    return new Layer(
        input,
        columns(attributes, features, keepsIds),
        features,
        schema == null ? null : schema.getCoordinateReferenceSystem());
  }

  private static boolean isSpatial(AttributeDescriptor attribute) {
    return attribute instanceof GeometryDescriptor
        || Envelope.class.isAssignableFrom(attribute.getType().getBinding());
  }

  private static Feature feature(
      String input, int position, SimpleFeature source, int[] indices, boolean keepsId) {
    @Nullable Object[] values = new Object[indices.length + (keepsId ? 1 : 0)];
    if (keepsId && !MADE_UP_ID.matcher(source.getID()).matches()) {
      values[indices.length] = source.getID();
    }
    for (int i = 0; i < indices.length; i++) {
      Object value = source.getAttribute(indices[i]);
      // GeoServer reads an empty GML element as an empty map, which a text column then spells out.
      values[i] = Map.of().equals(value) || "{}".equals(value) ? null : value;
    }
    Geometry geometry = source.getDefaultGeometry() instanceof Geometry given ? given : NO_GEOMETRY;
    if (geometry instanceof CurvedGeometry<?> curved) {
      geometry = curved.linearize();
    }
    return new Feature(input, position, geometry, values);
  }

  /** Looks at every coordinate, on all cores, and names the first feature at fault. */
  private static void checkFinite(List<Feature> features) {
    if (Parallel.sum(features, it -> isFinite(it) ? 0 : 1) > 0) {
      throw features.stream()
          .filter(it -> !isFinite(it))
          .findFirst()
          .orElseThrow()
          .refuse("has a coordinate that is not a finite number. Repair or remove it.");
    }
  }

  private static boolean isFinite(Feature feature) {
    FiniteCheck check = new FiniteCheck();
    feature.geometry().apply(check);
    return !check.failed;
  }

  private static List<Column> columns(
      List<AttributeDescriptor> attributes, List<Feature> features, boolean keepsIds) {
    List<Column> columns = new ArrayList<>();
    for (AttributeDescriptor attribute : attributes) {
      columns.add(
          new Column(attribute.getLocalName(), attribute.getType().getBinding(), columns.size()));
    }
    Column ids = new Column(ID, String.class, columns.size());
    if (keepsIds && features.stream().anyMatch(ids::hasValue)) {
      columns.add(ids);
    }
    if (columns.stream().map(Column::name).toList().containsAll(GML_COLUMNS)) {
      columns.removeIf(
          it -> GML_COLUMNS.contains(it.name()) && features.stream().noneMatch(it::hasValue));
    }
    return columns;
  }

  private static final class FiniteCheck implements CoordinateSequenceFilter {
    boolean failed;

    @Override
    public void filter(CoordinateSequence sequence, int i) {
      if (!Double.isFinite(sequence.getX(i)) || !Double.isFinite(sequence.getY(i))) {
        failed = true;
      }
    }

    @Override
    public boolean isDone() {
      return false;
    }

    @Override
    public boolean isGeometryChanged() {
      return false;
    }
  }
}
