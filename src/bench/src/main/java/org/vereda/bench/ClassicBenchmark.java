package org.vereda.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;
import org.vereda.Progress;
import org.vereda.planar.classic.Classic;
import org.vereda.planar.classic.NearestPair;
import org.vereda.planar.classic.Pieces;
import org.vereda.planar.clipping.BooleanMethod;
import org.vereda.planar.curves.ConvexRegion;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.overlay.Operation;
import org.vereda.planar.overlay.Overlay;

/** Hull, closest pair and triangulation beside JTS, and table 5.1 of Carvalho (2022). */
final class ClassicBenchmark implements Benchmark {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final Classic STRAIGHT = Classic.on(LineFamily.straight());

  /** How much more than n log n ten times the input may cost, since it outgrows the caches. */
  private static final double GROWTH = 2;

  private final Random random = new Random(1);

  @Override
  public String name() {
    return "classic";
  }

  @Override
  public void run(Report report) throws Exception {
    List<Coordinate> square = Stream.generate(this::inSquare).limit(1_000_000).toList();
    hull(report, "hull, 1M in a square", square);
    hull(report, "hull, 1M on a circle", Stream.generate(this::onCircle).limit(1_000_000).toList());
    closestPair(report, square);
    triangulation(report);
    for (int vertices : new int[] {100, 1000, 2500}) {
      intersection(report, vertices);
    }
  }

  private static void hull(Report report, String what, List<Coordinate> points) throws Exception {
    Geometry all = line(points);
    Geometry tenth = line(points.subList(0, points.size() / 10));
    Laps<Geometry> jts = Laps.best(() -> new ConvexHull(all).getConvexHull());
    Laps<ConvexRegion> ours = Laps.best(() -> STRAIGHT.hull(all));
    ours.beside(report, what, "JTS ConvexHull", jts, 1);
    report.agrees(
        "  its area", polygon(ours.result().corners()).getArea(), jts.result().getArea(), 1e-12);
    growth(report, ours, points.size(), () -> STRAIGHT.hull(tenth));
  }

  private static void closestPair(Report report, List<Coordinate> points) throws Exception {
    Laps<Double> jts = Laps.best(() -> closestByTree(points));
    Laps<NearestPair> ours = Laps.best(() -> NearestPair.of(points, Progress.NONE));
    ours.beside(report, "closest pair, 1M", "JTS STRtree", jts, 1);
    report.agrees("  its distance", ours.result().distance(), jts.result(), 0);
    List<Coordinate> tenth = points.subList(0, points.size() / 10);
    growth(report, ours, points.size(), () -> NearestPair.of(tenth, Progress.NONE));
  }

  private static double closestByTree(List<Coordinate> points) {
    STRtree tree = new STRtree();
    points.forEach(point -> tree.insert(new Envelope(point), point));
    Object[] pair =
        tree.nearestNeighbour(
            (a, b) ->
                a == b
                    ? Double.MAX_VALUE
                    : ((Coordinate) a.getItem()).distance((Coordinate) b.getItem()));
    return ((Coordinate) pair[0]).distance((Coordinate) pair[1]);
  }

  private void triangulation(Report report) throws Exception {
    Polygon large = randomPolygon(100_000);
    Polygon tenth = randomPolygon(10_000);
    Laps<Geometry> jts = Laps.best(() -> PolygonTriangulator.triangulate(large));
    Laps<List<Polygon>> ours = Laps.best(() -> Pieces.TRIANGLES.of(large, Progress.NONE));
    ours.beside(report, "triangulation, 100k", "JTS PolygonTriangulator", jts, 1);
    report.agrees(
        "  its area", FACTORY.buildGeometry(ours.result()).getArea(), large.getArea(), 1e-11);
    growth(report, ours, 100_000, () -> Pieces.TRIANGLES.of(tenth, Progress.NONE));
  }

  private void intersection(Report report, int vertices) throws Exception {
    Polygon a = randomPolygon(vertices);
    Polygon b = randomPolygon(vertices);
    String what = "table 5.1, " + vertices + " x " + vertices + ", ";
    Laps<Geometry> auto = Laps.best(() -> Overlay.intersection(a, b));
    report.note(what + "auto", auto.times());
    for (BooleanMethod method : BooleanMethod.values()) {
      Laps<Geometry> named = Laps.best(() -> method.apply(a, Operation.INTERSECTION, b));
      report.check(
          "  " + method.name().toLowerCase(Locale.ROOT),
          named.times() + ", with the area of auto",
          Math.abs(named.result().getArea() - auto.result().getArea()) < 1e-12);
    }
  }

  private static void growth(Report report, Laps<?> whole, int size, Callable<?> tenth)
      throws Exception {
    double expected = 10 * Math.log(size) / Math.log(size / 10.0);
    double growth = whole.seconds() / Laps.best(tenth).seconds();
    report.atMost("  growth from a tenth, over n log n", growth / expected, GROWTH);
  }

  /** A simple polygon through random points, by Auer and Held's space partitioning. */
  private Polygon randomPolygon(int vertices) {
    Coordinate first = inSquare();
    Coordinate second = inSquare();
    Map<Boolean, List<Coordinate>> sides =
        sides(first, second, Stream.generate(this::inSquare).limit(vertices - 2).toList());
    List<Coordinate> ring = new ArrayList<>();
    addPath(first, second, sides.getOrDefault(true, List.of()), ring);
    addPath(second, first, sides.getOrDefault(false, List.of()), ring);
    return polygon(ring);
  }

  /** Adds a path through some points, up to its end. A line through one of them splits the rest. */
  private void addPath(
      Coordinate from, Coordinate to, List<Coordinate> points, List<Coordinate> path) {
    if (points.isEmpty()) {
      path.add(from);
      return;
    }
    Coordinate via = points.get(0);
    Coordinate aim = LineFamily.straight().along(from, to, random.nextDouble());
    Map<Boolean, List<Coordinate>> sides = sides(via, aim, points.subList(1, points.size()));
    boolean early = Orientation.index(via, aim, from) > 0;
    addPath(from, via, sides.getOrDefault(early, List.of()), path);
    addPath(via, to, sides.getOrDefault(!early, List.of()), path);
  }

  private static Map<Boolean, List<Coordinate>> sides(
      Coordinate a, Coordinate b, List<Coordinate> points) {
    return points.stream().collect(Collectors.partitioningBy(p -> Orientation.index(a, b, p) > 0));
  }

  private Coordinate inSquare() {
    return new Coordinate(random.nextDouble(), random.nextDouble());
  }

  private Coordinate onCircle() {
    double angle = random.nextDouble(2 * Math.PI);
    return new Coordinate(Math.cos(angle), Math.sin(angle));
  }

  /** The quickest geometry for both sides to read points from. */
  private static Geometry line(List<Coordinate> points) {
    return FACTORY.createLineString(points.toArray(Coordinate[]::new));
  }

  private static Polygon polygon(List<Coordinate> ring) {
    return FACTORY.createPolygon(
        Stream.concat(ring.stream(), Stream.of(ring.get(0))).toArray(Coordinate[]::new));
  }
}
