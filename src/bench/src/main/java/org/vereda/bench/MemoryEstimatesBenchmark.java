package org.vereda.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.ProcessException;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.wps.VeredaProcessFactory;
import org.vereda.wps.limits.MemoryBudget;

/**
 * Whether each process's estimate of its memory is honest: under a small heap, the largest job that
 * it admits must run.
 */
final class MemoryEstimatesBenchmark implements Benchmark {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  /** The size in cells or vertices of the first job, which fills most of the heap or more. */
  private static final int LARGEST = 500_000;

  private static final double SHRINK = 0.85;
  private static final double SIDE = 10_000;

  @Override
  public String name() {
    return "memory-estimates";
  }

  @Override
  public String heap() {
    return "128m";
  }

  @Override
  public void run(Report report) {
    report.note("budget", (MemoryBudget.bytes() >> 20) + " MB");
    VeredaProcessFactory factory = new VeredaProcessFactory();
    for (Name name : factory.getNames()) {
      shrinkUntilAdmitted(factory, name, report);
    }
  }

  private static void shrinkUntilAdmitted(VeredaProcessFactory factory, Name name, Report report) {
    for (int size = LARGEST; ; size = (int) (size * SHRINK)) {
      String outcome = "ran";
      try {
        factory.create(name).execute(request(name, factory.getParameterInfo(name), size), null);
      } catch (ProcessException e) {
        outcome = String.valueOf(e.getMessage());
      }
      if (!outcome.contains("This job needs at least")) {
        String figure = String.format(Locale.ROOT, "admitted %,d: %s", size, outcome);
        report.check(name.getLocalPart(), figure, outcome.equals("ran"));
        return;
      }
    }
  }

  private static Map<String, Object> request(
      Name name, Map<String, Parameter<?>> declared, int size) {
    String process = name.getLocalPart();
    boolean onTerrain = declared.containsKey("terrain");
    boolean ofPoints = process.matches("Circle.*|Power.*|ClosestPair|ConvexHull");
    Map<String, IntFunction<Object>> makers = new HashMap<>();
    makers.put("dem", n -> hills(onTerrain ? n : 4));
    makers.put("origins", n -> layer(1, random -> point(0.1 * SIDE, 0.1 * SIDE)));
    makers.put("destinations", n -> layer(1, random -> point(0.9 * SIDE, 0.9 * SIDE)));
    makers.put("sites", n -> layer(5, MemoryEstimatesBenchmark::anywhere));
    makers.put("lines", n -> layer(5, random -> blob(random, 4).getBoundary()));
    makers.put("levels", n -> List.of(5_000, 20_000));
    makers.put("radius", n -> SIDE / Math.sqrt(n));
    makers.put("operation", n -> "symDifference");
    makers.put("points", n -> layer(n / 8, MemoryEstimatesBenchmark::anywhere));
    makers.put("polygons", n -> blobs(n / 2));
    makers.put(
        "features", n -> ofPoints ? layer(n / 4, MemoryEstimatesBenchmark::anywhere) : blobs(n));
    for (String operand : List.of("a", "b")) {
      boolean convex = process.equals("ConvexIntersection");
      makers.put(
          operand,
          n -> convex ? disc(n / 2, operand.hashCode()) : blobs(n / 2 + operand.hashCode()));
    }
    Map<String, Object> request = new HashMap<>();
    makers.keySet().retainAll(declared.keySet());
    makers.forEach((input, maker) -> request.put(input, maker.apply(size)));
    return request;
  }

  private static GridCoverage2D hills(int cells) {
    int across = (int) Math.sqrt(cells);
    float[][] heights = new float[across][across];
    for (int row = 0; row < across; row++) {
      for (int column = 0; column < across; column++) {
        heights[row][column] = (float) (60 * Math.sin(row / 9.0) * Math.cos(column / 13.0));
      }
    }
    var extent = new ReferencedEnvelope(0, SIDE, 0, SIDE, DefaultEngineeringCRS.GENERIC_2D);
    return new GridCoverageFactory().create("hills", heights, extent);
  }

  /** Polygons of 17 vertices, which cover about half of the square. */
  private static SimpleFeatureCollection blobs(int vertices) {
    return layer(vertices / 17, random -> blob(random, vertices / 17));
  }

  private static Geometry blob(Random random, int among) {
    return anywhere(random).buffer(Math.min(0.05, 0.45 / Math.sqrt(among)) * SIDE, 4);
  }

  private static SimpleFeatureCollection disc(int vertices, double x) {
    return layer(1, random -> point(x, 0).buffer(SIDE, vertices / 4));
  }

  private static Geometry anywhere(Random random) {
    return point(random.nextDouble(0.1, 0.9) * SIDE, random.nextDouble(0.1, 0.9) * SIDE);
  }

  private static Geometry point(double x, double y) {
    return GEOMETRIES.createPoint(new Coordinate(x, y));
  }

  private static SimpleFeatureCollection layer(int count, Function<Random, Geometry> shape) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("layer");
    builder.setCRS(null);
    builder.add("shape", Geometry.class);
    SimpleFeatureType type = builder.buildFeatureType();
    ListFeatureCollection layer = new ListFeatureCollection(type);
    Random random = new Random(count);
    for (int i = 0; i < count; i++) {
      layer.add(SimpleFeatureBuilder.build(type, List.of(shape.apply(random)), "f" + i));
    }
    return layer;
  }
}
