package org.vereda.app.format.layer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.crs.Wgs84;
import org.vereda.wps.layer.Numbers;

/** A layer as the writers see it: rows of one geometry and of values of four plain types. */
public record Table(
    List<Column> columns,
    List<Row> rows,
    GeometryKind kind,
    @Nullable CoordinateReferenceSystem crs) {
  /** What a column holds: Boolean, Long, Double or String. */
  public enum Type {
    BOOLEAN,
    WHOLE,
    REAL,
    TEXT;

    private static final Set<Class<?>> WHOLE_CLASSES =
        Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

    /** The value that a text spells as this type. What spells none stays text. */
    public @Nullable Object parse(String text) {
      if (this == BOOLEAN && text.matches("(?i)true|false|0|1")) {
        return text.matches("(?i)true|1");
      }
      if (this == WHOLE && text.matches("0|-?[1-9]\\d{0,17}")) {
        return LayerBuilder.whole(Long.parseLong(text));
      }
      double number = this == REAL ? Numbers.parse(text) : Double.NaN;
      return text.isEmpty() ? null : Double.isNaN(number) ? text : Double.valueOf(number);
    }

    static Type of(Class<?> binding) {
      if (binding == Boolean.class) {
        return BOOLEAN;
      }
      if (WHOLE_CLASSES.contains(binding)) {
        return WHOLE;
      }
      return Number.class.isAssignableFrom(binding) ? REAL : TEXT;
    }
  }

  public record Column(String name, Type type, int index) {}

  public record Row(SimpleFeature feature) {
    public @Nullable Geometry geometry() {
      return (Geometry) feature.getDefaultGeometry();
    }

    /** The value as its column's type. NaN is no value. */
    public @Nullable Object get(Column column) {
      Object value = feature.getAttribute(column.index());
      if (value == null || (value instanceof Number real && Double.isNaN(real.doubleValue()))) {
        return null;
      }
      return switch (column.type()) {
        case BOOLEAN -> value;
        case WHOLE -> Long.valueOf(((Number) value).longValue());
        case REAL -> Double.valueOf(((Number) value).doubleValue());
        case TEXT ->
            value.getClass() == Date.class
                ? ((Date) value).toInstant().toString()
                : value.toString();
      };
    }
  }

  public static Table of(SimpleFeatureCollection features) {
    SimpleFeatureType schema = features.getSchema();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < schema.getAttributeCount(); i++) {
      AttributeDescriptor attribute = schema.getDescriptor(i);
      if (!attribute.equals(schema.getGeometryDescriptor())) {
        Type type = Type.of(attribute.getType().getBinding());
        columns.add(new Column(attribute.getLocalName(), type, i));
      }
    }
    List<Row> rows = new ArrayList<>();
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        rows.add(new Row(iterator.next()));
      }
    }
    GeometryDescriptor geometry = schema.getGeometryDescriptor();
    return new Table(
        columns,
        rows,
        GeometryKind.of(geometry == null ? Geometry.class : geometry.getType().getBinding()),
        Crs.ifReal(schema.getCoordinateReferenceSystem()));
  }

  /** The layer in longitude and latitude, for a format that knows nothing else. */
  public static Table inDegrees(SimpleFeatureCollection features, String format) {
    if (Crs.ifReal(features.getSchema().getCoordinateReferenceSystem()) == null) {
      throw new BadInputException(
          format
              + " holds longitude and latitude, and the result has no CRS. Name one with crs, or write another format.");
    }
    return of(Wgs84.reproject(features));
  }

  /** What a map or a GPS receiver should call a row: its name, else its ends or its site. */
  public String title(Row row) {
    for (List<String> names :
        List.of(List.of("name"), List.of("origin", "destin"), List.of("site"))) {
      List<String> values =
          columns.stream()
              .filter(column -> names.contains(column.name().toLowerCase(Locale.ROOT)))
              .flatMap(column -> Stream.ofNullable(row.get(column)).map(String::valueOf))
              .toList();
      if (values.size() == names.size()) {
        return String.join(" to ", values);
      }
    }
    return "";
  }

  public Stream<Geometry> geometries() {
    return rows.stream().flatMap(row -> Stream.ofNullable(row.geometry()));
  }

  public boolean hasZ() {
    return geometries().anyMatch(Geometries::hasZ);
  }

  public Envelope extent() {
    Envelope extent = new Envelope();
    geometries().forEach(geometry -> extent.expandToInclude(geometry.getEnvelopeInternal()));
    return extent;
  }
}
