package org.vereda.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.planar.circles.CircleUnion;
import org.vereda.planar.circles.Circles;
import org.vereda.planar.circles.Ellipsoid;

/** Unions of random circles, polygons included, beside JTS's buffers and overlay. */
final class CircleUnionBenchmark implements Benchmark {
  private static final int COUNT = 100_000;
  private static final double KILOMETRES_IN_A_DEGREE = 111.32;

  /** Circles with radii from 1 to 3. */
  private static final class Workload {
    final double[] x;
    final double[] y;
    final double[] radius;

    Workload(int count, double side) {
      Random random = new Random(6);
      x = new double[count];
      y = new double[count];
      radius = new double[count];
      for (int i = 0; i < count; i++) {
        x[i] = side * random.nextDouble();
        y[i] = side * random.nextDouble();
        radius[i] = 1 + 2 * random.nextDouble();
      }
    }

    /** Returns the exact area. */
    double unite() {
      CircleUnion union = CircleUnion.of(Circles.of(x, y, radius));
      return union.polygons().isEmpty() ? 0 : union.area();
    }

    /** With kilometres for units, north-east of where the equator meets Greenwich. */
    MultiPolygon uniteInDegrees() {
      double[] longitude = Arrays.stream(x).map(km -> km / KILOMETRES_IN_A_DEGREE).toArray();
      double[] latitude = Arrays.stream(y).map(km -> km / KILOMETRES_IN_A_DEGREE).toArray();
      double[] metres = Arrays.stream(radius).map(km -> 1000 * km).toArray();
      return CircleUnion.of(Circles.on(Ellipsoid.WGS84, 0, longitude, latitude, metres)).polygons();
    }

    double uniteBuffers() {
      GeometryFactory factory = new GeometryFactory();
      List<Geometry> buffers =
          IntStream.range(0, x.length)
              .mapToObj(i -> factory.createPoint(new Coordinate(x[i], y[i])).buffer(radius[i], 8))
              .toList();
      return OverlayNGRobust.union(buffers).getArea();
    }
  }

  @Override
  public String name() {
    return "circle-union";
  }

  @Override
  public String heap() {
    return "2g";
  }

  @Override
  public void run(Report report) throws Exception {
    Workload scattered = new Workload(COUNT, 1000);
    Laps<Double> ours = Laps.best(scattered::unite);
    report.agrees("area", ours.result(), 745074.881592369, 1e-9);
    bound(
        report,
        "a million circles",
        Laps.best(new Workload(10 * COUNT, 1000 * Math.sqrt(10))::unite),
        ours,
        13);
    Workload heap = new Workload(COUNT, 1);
    bound(report, "all overlapping", Laps.best(heap::unite), ours, 3);
    // With one radius and the centres on a ring, every circle shows and every triangle is a sliver.
    for (int i = 0; i < COUNT; i++) {
      heap.x[i] = Math.cos(2 * Math.PI * i / COUNT);
      heap.y[i] = Math.sin(2 * Math.PI * i / COUNT);
      heap.radius[i] = 2;
    }
    bound(report, "all overlapping, all showing", Laps.best(heap::unite), ours, 3);
    // Large circles at both ends of a thin band slice it into slivers, among which small ones lie.
    Workload band = new Workload(COUNT, 1);
    for (int i = 0; i < COUNT; i++) {
      band.x[i] = i % 2 == 0 ? i % 4 - 1 : band.x[i] - 0.5;
      band.y[i] *= 1e-6;
      band.radius[i] = i % 2 == 0 ? 3 : 0.01;
    }
    report.note("among slivers", Laps.best(band::unite).times());
    report.note("scattered, in degrees", Laps.best(scattered::uniteInDegrees).times());
    ours.beside(report, "scattered circles", "JTS", Laps.best(scattered::uniteBuffers), 15);
  }

  private static void bound(
      Report report, String what, Laps<?> job, Laps<?> scattered, double most) {
    report.note(what, job.times());
    report.atMost("  times the scattered", job.seconds() / scattered.seconds(), most);
  }
}
