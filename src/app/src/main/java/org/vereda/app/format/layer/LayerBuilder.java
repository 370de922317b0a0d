package org.vereda.app.format.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.format.io.ReadLimits;

/**
 * Gathers features whose attributes are known only once all are read. An attribute gets the
 * narrowest type that holds every one of its values, so {@code 1, 2.5} loses nothing.
 */
public final class LayerBuilder {
  private static final List<Class<?>> WIDENING = List.of(Integer.class, Long.class, Double.class);
  private static final long BYTES_A_FEATURE = 350;
  private static final long BYTES_A_VALUE = 40;
  private static final long BYTES_A_VERTEX = 24;
  private static final long BYTES_BETWEEN_CHECKS = 1 << 20;

  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private final List<String> ids = new ArrayList<>();
  // Slot 0 is the geometry's.
  private @Nullable Object[] row = new Object[1];
  private @Nullable Class<?> geometryType;
  private int slots;
  private long vertices;
  private long nextCheck = BYTES_BETWEEN_CHECKS;

  private static final class Column {
    final int slot;
    @Nullable Class<?> type;

    Column(int slot) {
      this.slot = slot;
    }

    void admit(Class<?> other) {
      if (type == null || type == other) {
        type = other;
      } else if (WIDENING.contains(type) && WIDENING.contains(other)) {
        type = WIDENING.get(Math.max(WIDENING.indexOf(type), WIDENING.indexOf(other)));
      } else {
        type = String.class;
      }
    }

    Object convert(Object value) {
      if (type == Double.class) {
        return ((Number) value).doubleValue();
      }
      if (type == Long.class) {
        return ((Number) value).longValue();
      }
      return type == String.class ? value.toString() : value;
    }
  }

  /** Sets an attribute of the next feature to a String, Boolean, Integer, Long, Double or null. */
  public void set(String name, @Nullable Object value) {
    Column column = columns.computeIfAbsent(name, absent -> new Column(++slots));
    if (value != null) {
      column.admit(value.getClass());
      if (column.slot >= row.length) {
        row = Arrays.copyOf(row, 2 * column.slot);
      }
      row[column.slot] = value;
    }
  }

  /** Adds a feature with the attributes set since the last. Its id defaults to its position. */
  public void add(@Nullable String id, @Nullable Geometry geometry) {
    if (geometry != null) {
      boolean alike = geometryType == null || geometryType == geometry.getClass();
      geometryType = alike ? geometry.getClass() : Geometry.class;
      vertices += geometry.getNumPoints();
    }
    if (estimatedBytes() >= nextCheck) {
      checkRoom();
    }
    row[0] = geometry;
    ids.add(id == null ? Integer.toString(rows.size()) : id);
    rows.add(row);
    row = new Object[slots + 1];
  }

  /** Gives an attribute its final name, or drops it if another has that name in any letter case. */
  public void renameOrDrop(String name, String wanted) {
    Column column = columns.remove(name);
    if (column != null && columns.keySet().stream().noneMatch(wanted::equalsIgnoreCase)) {
      columns.put(wanted, column);
    }
  }

  /** Forgets the attributes set since the last feature. */
  public void discardAttributes() {
    Arrays.fill(row, null);
    if (rows.isEmpty()) {
      columns.clear();
    }
  }

  /** How many features there are so far. */
  public int size() {
    return rows.size();
  }

  public SimpleFeatureCollection build(@Nullable CoordinateReferenceSystem crs) {
    checkRoom();
    SimpleFeatureType schema = schema(crs);
    List<SimpleFeature> features = new ArrayList<>(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      @Nullable Object[] stored = rows.get(i);
      @Nullable Object[] values = Arrays.copyOf(stored, columns.size() + 1);
      int place = 1;
      for (Column column : columns.values()) {
        Object value = column.slot < stored.length ? stored[column.slot] : null;
        values[place++] =
            value != null && value.getClass() != column.type ? column.convert(value) : value;
      }
      features.add(new SimpleFeatureImpl(values, schema, new FeatureIdImpl(ids.get(i)), false));
    }
    return new ListFeatureCollection(schema, features);
  }

  /** A whole number as the narrowest type that holds it. */
  public static Number whole(long value) {
    return value == (int) value ? (Number) (int) value : (Number) value;
  }

  private long estimatedBytes() {
    return rows.size() * (BYTES_A_FEATURE + BYTES_A_VALUE * columns.size())
        + BYTES_A_VERTEX * vertices;
  }

  private void checkRoom() {
    ReadLimits.forLayer(vertices, estimatedBytes());
    nextCheck = estimatedBytes() + BYTES_BETWEEN_CHECKS;
  }

  private SimpleFeatureType schema(@Nullable CoordinateReferenceSystem crs) {
    String geometryName = "the_geom";
    while (columns.containsKey(geometryName)) {
      geometryName += "_";
    }
    SimpleFeatureTypeBuilder schema = new SimpleFeatureTypeBuilder();
    schema.setName("layer");
    schema.setCRS(crs);
    schema.add(geometryName, geometryType == null ? Geometry.class : geometryType);
    columns.forEach(
        (name, column) -> schema.add(name, column.type == null ? String.class : column.type));
    return schema.buildFeatureType();
  }
}
