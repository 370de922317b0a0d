package org.vereda.wps.layer;

import java.util.ArrayList;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;

/**
 * The layer that a process returns. Declare its attributes, then add its features, from one thread.
 *
 * <pre>{@code
 * ResultLayer result = job.newLayer(MultiPolygon.class).copy(keys).integer("count").number("area");
 * result.addFrom(group.get(0), union, group.size(), job.ground().area(union));
 * }</pre>
 */
public final class ResultLayer {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private final String name;
  private final Class<? extends Geometry> geometryType;
  private final @Nullable CoordinateReferenceSystem crs;
  private final SizeMeter meter;
  private final List<Column> copied = new ArrayList<>();

  /** By copied column: the call of {@link #copy} that it came with. */
  private final List<Integer> copiedFrom = new ArrayList<>();

  private final List<ResultSchema.Field> own = new ArrayList<>();
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private int sourceCount;
  private boolean yields;
  private @Nullable String unit;

  public ResultLayer(
      String name,
      Class<? extends Geometry> geometryType,
      @Nullable CoordinateReferenceSystem crs,
      MemoryBudget.Share memory) {
    this.name = name;
    this.geometryType = geometryType;
    this.crs = crs;
    this.meter =
        new SizeMeter("result", Limit.OUTPUT_VERTICES, memory, "Ask for less or a coarser result.");
  }

  /** Carries attributes of the user's over. They come first, and give way to our names. */
  public ResultLayer copy(List<Column> columns) {
    copied.addAll(columns);
    columns.forEach(column -> copiedFrom.add(sourceCount));
    sourceCount++;
    return this;
  }

  /**
   * Lets the user's attributes keep their names where they clash with those declared from here on,
   * so that adding an attribute to a process renames none of theirs.
   */
  public ResultLayer yielding() {
    yields = true;
    return this;
  }

  /** Ends every feature with the attribute unit, such as s or J. It takes no value in add. */
  public ResultLayer unit(String symbol) {
    unit = symbol;
    return this;
  }

  /** The {@link #unit} of lengths and areas: m, or map where there is no CRS. */
  public ResultLayer lengthUnit() {
    return unit(crs == null ? "map" : "m");
  }

  /** Adds attributes of type Double. A value that is not finite is written as null. */
  public ResultLayer number(String... names) {
    return declare(Double.class, names);
  }

  public ResultLayer integer(String... names) {
    return declare(Integer.class, names);
  }

  public ResultLayer longInteger(String... names) {
    return declare(Long.class, names);
  }

  public ResultLayer text(String... names) {
    return declare(String.class, names);
  }

  public ResultLayer flag(String... names) {
    return declare(Boolean.class, names);
  }

  /** Adds an attribute that holds the values of a column, such as a layer's ids. */
  public ResultLayer like(String attribute, Column column) {
    return declare(column.type(), attribute);
  }

  /**
   * Adds a feature, with a value for each of our attributes in the order declared. A single part
   * becomes a multi-geometry where the layer holds those, and an empty geometry becomes null.
   */
  public void add(@Nullable Geometry geometry, @Nullable Object... values) {
    addRow(geometry, values);
  }

  /** As {@link #add}, with the copied attributes taken from a feature of the user's. */
  public void addFrom(Feature source, @Nullable Geometry geometry, @Nullable Object... values) {
    @Nullable Object[] row = addRow(geometry, values);
    for (int i = 0; i < copied.size(); i++) {
      row[1 + i] = copied.get(i).value(source);
    }
  }

  /** As {@link #addFrom}, with a feature for each call of {@link #copy}, or null for no values. */
  public void addFromEach(
      List<@Nullable Feature> sources, @Nullable Geometry geometry, @Nullable Object... values) {
    @Nullable Object[] row = addRow(geometry, values);
    for (int i = 0; i < copied.size(); i++) {
      Feature source = sources.get(copiedFrom.get(i));
      row[1 + i] = source == null ? null : copied.get(i).value(source);
    }
  }

  /** The finished layer. It is eager, because GeoServer cannot report a failure while it writes. */
  public SimpleFeatureCollection toCollection() {
    List<ResultSchema.Field> fields = new ArrayList<>(own);
    if (unit != null) {
      fields.add(new ResultSchema.Field("unit", String.class, /* yields= */ true));
    }
    SimpleFeatureType type = ResultSchema.of(name, geometryType, crs, copied, fields);
    Class<?>[] bindings =
        type.getTypes().stream().map(it -> it.getBinding()).toArray(Class<?>[]::new);
    List<SimpleFeature> features = new ArrayList<>(rows.size());
    for (@Nullable Object[] row : rows) {
      for (int i = 1; i < row.length; i++) {
        row[i] = ResultSchema.conform(row[i], bindings[i]);
      }
      FeatureIdImpl id = new FeatureIdImpl(name + "." + (features.size() + 1));
      features.add(new SimpleFeatureImpl(row, type, id, false));
    }
    return new ListFeatureCollection(type, features);
  }

  private ResultLayer declare(Class<?> type, String... names) {
    for (String attribute : names) {
      own.add(new ResultSchema.Field(attribute, type, yields));
    }
    return this;
  }

  private @Nullable Object[] addRow(@Nullable Geometry geometry, @Nullable Object[] values) {
    if (values.length != own.size()) {
      throw new IllegalStateException(values.length + " values for the attributes " + own);
    }
    @Nullable Object[] row = new Object[1 + copied.size() + values.length + (unit == null ? 0 : 1)];
    if (unit != null) {
      row[row.length - 1] = unit;
    }
    row[0] = geometry == null || geometry.isEmpty() ? null : conform(geometry);
    System.arraycopy(values, 0, row, 1 + copied.size(), values.length);
    // Copied text is shared with the input, which has counted it.
    meter.add(geometry == null ? FeatureCollections.NO_GEOMETRY : geometry, row.length, 0);
    rows.add(row);
    return row;
  }

  private Geometry conform(Geometry geometry) {
    if (geometryType.isInstance(geometry)) {
      // GML input leaves its old CRS in the user data, and GML output would believe it.
      if (geometry.getUserData() == null) {
        return geometry;
      }
      Geometry bare = geometry.copy();
      bare.setUserData(null);
      return bare;
    }
    List<Geometry> parts = Feature.flatten(geometry, new ArrayList<>());
    if (geometryType == MultiPolygon.class) {
      return GEOMETRIES.createMultiPolygon(parts.toArray(Polygon[]::new));
    } else if (geometryType == MultiLineString.class) {
      return GEOMETRIES.createMultiLineString(parts.toArray(LineString[]::new));
    } else if (geometryType == MultiPoint.class) {
      return GEOMETRIES.createMultiPoint(parts.toArray(Point[]::new));
    } else if (parts.size() == 1 && geometryType.isInstance(parts.get(0))) {
      return conform(parts.get(0));
    }
    throw new IllegalStateException(
        "A " + geometry.getGeometryType() + " in a layer of " + geometryType.getSimpleName());
  }
}
