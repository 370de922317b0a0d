package org.vereda.wps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Process;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * Runs processes as a host does.
 *
 * <pre>{@code
 * var zones = layer("EPSG:32633", "name", "pop").row("POLYGON (...)", "a", 3).build();
 * List<SimpleFeature> result = process("PolygonUnion").with("features", zones).features();
 * }</pre>
 */
public final class Fixtures {
  private Fixtures() {}

  /** A call of a registered process. */
  public static Call process(String name) {
    return process(new VeredaProcessFactory().create(new NameImpl("vereda", name)));
  }

  public static Call process(Process process) {
    return new Call(process);
  }

  /** A layer with these attributes, whose types come from their values. The CRS may be null. */
  public static Rows layer(String crs, String... attributes) {
    return new Rows(crs(crs), attributes);
  }

  /** A layer with no CRS and no attributes, from geometries or their WKT. */
  public static SimpleFeatureCollection shapes(Object... geometries) {
    Rows rows = layer(null);
    Arrays.stream(geometries).forEach(rows::row);
    return rows.build();
  }

  /** A raster of square cells from its north-west corner, northern row first. NaN is no-data. */
  public static GridCoverage2D raster(
      String crs, double west, double north, double cellSize, float[][] rows) {
    ReferencedEnvelope extent =
        new ReferencedEnvelope(
            west,
            west + rows[0].length * cellSize,
            north - rows.length * cellSize,
            north,
            crs == null ? DefaultEngineeringCRS.GENERIC_2D : crs(crs));
    return new GridCoverageFactory().create("raster", rows, extent);
  }

  public static CoordinateReferenceSystem crs(String code) {
    try {
      return code == null ? null : CRS.decode(code, true);
    } catch (FactoryException e) {
      throw new IllegalArgumentException(code, e);
    }
  }

  public static Geometry wkt(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(text, e);
    }
  }

  public static Geometry geometry(SimpleFeature feature) {
    return (Geometry) feature.getDefaultGeometry();
  }

  public static double number(SimpleFeature feature, String attribute) {
    return ((Number) feature.getAttribute(attribute)).doubleValue();
  }

  /** The inputs of one run. */
  public static final class Call {
    private final Process process;
    private final Map<String, Object> inputs = new HashMap<>();
    private ProgressListener listener;

    private Call(Process process) {
      this.process = process;
    }

    public Call with(String input, Object value) {
      inputs.put(input, value);
      return this;
    }

    public Call listener(ProgressListener progress) {
      listener = progress;
      return this;
    }

    public SimpleFeatureCollection collection() {
      return (SimpleFeatureCollection) result();
    }

    public List<SimpleFeature> features() {
      return DataUtilities.list(collection());
    }

    public GridCoverage2D coverage() {
      return (GridCoverage2D) result();
    }

    public Object result() {
      return process.execute(inputs, listener).get("result");
    }
  }

  /** A layer being written down. */
  public static final class Rows {
    private final CoordinateReferenceSystem crs;
    private final String[] attributes;
    private final List<Object[]> rows = new ArrayList<>();

    private Rows(CoordinateReferenceSystem crs, String[] attributes) {
      this.crs = crs;
      this.attributes = attributes;
    }

    /** Adds a feature: a geometry, its WKT or null, and then its values. */
    public Rows row(Object geometry, Object... values) {
      Object[] row = new Object[1 + values.length];
      row[0] = geometry instanceof String text ? wkt(text) : geometry;
      System.arraycopy(values, 0, row, 1, values.length);
      rows.add(row);
      return this;
    }

    public SimpleFeatureCollection build() {
      SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
      builder.setName("layer");
      builder.setCRS(crs);
      builder.add("shape", Geometry.class);
      for (int i = 0; i < attributes.length; i++) {
        builder.add(attributes[i], typeOf(1 + i));
      }
      SimpleFeatureType type = builder.buildFeatureType();
      List<SimpleFeature> features = new ArrayList<>();
      rows.forEach(row -> features.add(SimpleFeatureBuilder.build(type, row, null)));
      return new ListFeatureCollection(type, features);
    }

    private Class<?> typeOf(int index) {
      List<Class<?>> types =
          rows.stream()
              .map(row -> row[index])
              .filter(Objects::nonNull)
              .<Class<?>>map(Object::getClass)
              .distinct()
              .toList();
      if (types.size() == 1) {
        return types.get(0);
      }
      return types.isEmpty() || types.contains(String.class) ? String.class : Double.class;
    }
  }
}
