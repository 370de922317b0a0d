package org.vereda.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** Rasters and layers of any size, on a square in plain metres. */
final class Synthetic {
  static final double SIDE = 10_000;

  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private Synthetic() {}

  static GridCoverage2D hills(int cells) {
    return raster(cells, Synthetic::height);
  }

  /** Patches of three frictions, on cells that do not line up with those of as many hills. */
  static GridCoverage2D frictions(int cells) {
    return raster(cells / 3, (column, row) -> 2 + Math.rint(height(3 * column, 3 * row) / 60));
  }

  static GridCoverage2D inDegrees() {
    var extent = new ReferencedEnvelope(0, 1, 0, 1, DefaultGeographicCRS.WGS84);
    return new GridCoverageFactory().create("plain", new float[2][2], extent);
  }

  static SimpleFeatureCollection points(int count) {
    return layer(count, 0, (i, random) -> GEOMETRIES.createPoint(anywhere(random)));
  }

  /** Points with a long text each. */
  static SimpleFeatureCollection notes(int size) {
    return layer(size / 10, 2_000, (i, random) -> GEOMETRIES.createPoint(anywhere(random)));
  }

  static SimpleFeatureCollection onTheDiagonal(double share) {
    return layer(
        1, 0, (i, random) -> GEOMETRIES.createPoint(new Coordinate(share * SIDE, share * SIDE)));
  }

  static SimpleFeatureCollection loops(int count) {
    return layer(count, 0, (i, random) -> polygon(anywhere(random), SIDE / 20, 16).getBoundary());
  }

  /** Polygons of 17 vertices, which cover about half of the square. */
  static SimpleFeatureCollection blobs(int vertices) {
    int count = vertices / 17;
    double radius = Math.min(0.05, 0.45 / Math.sqrt(count)) * SIDE;
    return layer(count, 0, (i, random) -> polygon(anywhere(random), radius, 16));
  }

  static SimpleFeatureCollection disc(int vertices, double x) {
    return layer(1, 0, (i, random) -> polygon(new Coordinate(x, 0), SIDE, vertices));
  }

  /** Points with heights, all over the square. */
  static SimpleFeatureCollection survey(int count) {
    return layer(
        count,
        0,
        (i, random) -> GEOMETRIES.createPoint(onHills(random.nextDouble(), random.nextDouble())));
  }

  static SimpleFeatureCollection triangles(int vertices) {
    int across = (int) Math.sqrt(vertices / 8.0);
    return layer(
        2 * across * across,
        0,
        (i, random) -> {
          int column = i / 2 % across;
          int row = i / 2 / across;
          Coordinate start = onHills((double) column / across, (double) row / across);
          Coordinate side =
              onHills((column + 1.0 - i % 2) / across, ((double) row + i % 2) / across);
          Coordinate end = onHills((column + 1.0) / across, (row + 1.0) / across);
          return GEOMETRIES.createPolygon(new Coordinate[] {start, side, end, start.copy()});
        });
  }

  private static double height(double x, double y) {
    return 60 * Math.cos(x / 13) * Math.sin(y / 9);
  }

  private static Coordinate onHills(double shareOfX, double shareOfY) {
    return new Coordinate(shareOfX * SIDE, shareOfY * SIDE, height(300 * shareOfX, 300 * shareOfY));
  }

  private static Coordinate anywhere(Random random) {
    return new Coordinate(random.nextDouble(0.1, 0.9) * SIDE, random.nextDouble(0.1, 0.9) * SIDE);
  }

  private static Polygon polygon(Coordinate centre, double radius, int sides) {
    Coordinate[] ring = new Coordinate[sides + 1];
    for (int i = 0; i <= sides; i++) {
      double angle = 2 * Math.PI * (i % sides) / sides;
      ring[i] =
          new Coordinate(centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle));
    }
    return GEOMETRIES.createPolygon(ring);
  }

  private static GridCoverage2D raster(int cells, DoubleBinaryOperator value) {
    int across = (int) Math.sqrt(cells);
    float[][] values = new float[across][across];
    for (int row = 0; row < across; row++) {
      for (int column = 0; column < across; column++) {
        values[row][column] = (float) value.applyAsDouble(column, row);
      }
    }
    var extent = new ReferencedEnvelope(0, SIDE, 0, SIDE, DefaultEngineeringCRS.GENERIC_2D);
    return new GridCoverageFactory().create("raster", values, extent);
  }

  /**
   * Features are made as they are read, so that a layer too large for the heap can be offered.
   * After the first pass, which only sizes the layer, they are kept, as a host keeps a request that
   * it has parsed.
   */
  private static SimpleFeatureCollection layer(
      int count, int letters, BiFunction<Integer, Random, Geometry> shape) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("layer");
    builder.setCRS(null);
    builder.add("shape", Geometry.class);
    builder.add("note", String.class);
    SimpleFeatureType type = builder.buildFeatureType();
    return new BaseSimpleFeatureCollection(type) {
      private final List<SimpleFeature> kept = new ArrayList<>();
      private int passes;

      @Override
      public SimpleFeatureIterator features() {
        boolean keeps = passes++ > 0;
        kept.clear();
        Random random = new Random(count);
        return new SimpleFeatureIterator() {
          private int made;

          @Override
          public boolean hasNext() {
            return made < count;
          }

          @Override
          public SimpleFeature next() {
            List<Object> values = List.of(shape.apply(made, random), "x".repeat(letters));
            SimpleFeature feature = SimpleFeatureBuilder.build(type, values, "f" + made++);
            if (keeps) {
              kept.add(feature);
            }
            return feature;
          }

          @Override
          public void close() {}
        };
      }
    };
  }
}
