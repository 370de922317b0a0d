package org.vereda.terrain;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.tin.Dem;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

/** Made-up ground, and places on it. */
public final class Landscapes {
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  private Landscapes() {}

  public static Point point(double x, double y) {
    return GEOMETRY.createPoint(new Coordinate(x, y));
  }

  public static Site vertex(Terrain terrain, int vertex) {
    return Site.of(terrain, GEOMETRY.createPoint(Tins.position(terrain.tin(), vertex)));
  }

  /** The square from -200 to 200 both ways, in so many squares a side. */
  public static Tin square(int squares, DoubleBinaryOperator height) {
    double side = 400.0 / squares;
    return Tins.grid(
        squares,
        new AffineTransformation(side, 0, -200, 0, -side, 200),
        (column, row) -> height.applyAsDouble(side * column - 200, 200 - side * row));
  }

  /** The same square, level, in strips 4 wide that have no vertex between their two ends. */
  public static Tin planks() {
    return Tin.of(
        new Dem(101, 2, new double[202], new AffineTransformation(4, 0, -200, 0, -400, 200)));
  }

  /** Hills of several sizes over a kilometre, with gradients up to about 0.7. */
  public static DoubleBinaryOperator hills(Random random) {
    double[] waves = random.doubles(18).toArray();
    return (x, y) -> {
      double height = 0;
      for (int i = 0; i < waves.length; i += 3) {
        double length = 25 + 150 * waves[i];
        double along = x * Math.cos(7 * waves[i + 1]) + y * Math.sin(7 * waves[i + 1]);
        height += 0.2 * length * Math.sin(along / length + 7 * waves[i + 2]);
      }
      return height;
    };
  }

  /** JTS's Delaunay triangulation of random points in a kilometre square, slivers and all. */
  public static Tin irregular(Random random, int points, DoubleBinaryOperator height) {
    List<Coordinate> scatter = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      scatter.add(new Coordinate(1000 * random.nextDouble(), 1000 * random.nextDouble()));
    }
    DelaunayTriangulationBuilder builder = new DelaunayTriangulationBuilder();
    builder.setSites(scatter);
    Geometry triangles = builder.getTriangles(GEOMETRY);
    DoubleStream.Builder corners = DoubleStream.builder();
    for (int i = 0; i < triangles.getNumGeometries(); i++) {
      for (int corner = 0; corner < 3; corner++) {
        Coordinate at = triangles.getGeometryN(i).getCoordinates()[corner];
        corners.add(at.x).add(at.y).add(height.applyAsDouble(at.x, at.y));
      }
    }
    return Tin.ofTriangles(corners.build().toArray(), Progress.NONE);
  }
}
