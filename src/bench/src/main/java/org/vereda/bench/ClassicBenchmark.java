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
    Timed<Geometry> jts = Timed.bestOf(3, () -> new ConvexHull(all).getConvexHull());
    Timed<ConvexRegion> ours = Timed.bestOf(4, () -> STRAIGHT.hull(all));
    report.faster(what, ours.seconds(), "JTS ConvexHull", jts.seconds(), 1);
    report.agrees(
        "  its area", polygon(ours.result().corners()).getArea(), jts.result().getArea(), 1e-12);
    growth(report, ours, points.size(), () -> STRAIGHT.hull(tenth));
  }

  private static void closestPair(Report report, List<Coordinate> points) throws Exception {
    Timed<Double> jts = Timed.once(() -> closestByTree(points));
    Timed<NearestPair> ours = Timed.bestOf(2, () -> NearestPair.of(points, Progress.NONE));
    report.faster("closest pair, 1M", ours.seconds(), "JTS STRtree", jts.seconds(), 1);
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
    PolygonTriangulator.triangulate(tenth);
    Timed<Geometry> jts = Timed.once(() -> PolygonTriangulator.triangulate(large));
    Timed<List<Polygon>> ours = Timed.bestOf(4, () -> Pieces.TRIANGLES.of(large, Progress.NONE));
    report.faster(
        "triangulation, 100k", ours.seconds(), "JTS PolygonTriangulator", jts.seconds(), 1);
    report.agrees(
        "  its area", FACTORY.buildGeometry(ours.result()).getArea(), large.getArea(), 1e-11);
    growth(report, ours, 100_000, () -> Pieces.TRIANGLES.of(tenth, Progress.NONE));
  }

  private void intersection(Report report, int vertices) throws Exception {
    Polygon a = randomPolygon(vertices);
    Polygon b = randomPolygon(vertices);
    String what = "table 5.1, " + vertices + " x " + vertices + ", ";
    Timed<Geometry> auto = Timed.bestOf(10, () -> Overlay.intersection(a, b));
    report.note(what + "auto", seconds(auto));
    for (BooleanMethod method : BooleanMethod.values()) {
      Timed<Geometry> named = Timed.bestOf(10, () -> method.apply(a, Operation.INTERSECTION, b));
      report.check(
          "  " + method.name().toLowerCase(Locale.ROOT),
          seconds(named) + ", with the area of auto",
          Math.abs(named.result().getArea() - auto.result().getArea()) < 1e-12);
    }
  }

  private static void growth(Report report, Timed<?> whole, int size, Callable<?> tenth)
      throws Exception {
    double expected = 10 * Math.log(size) / Math.log(size / 10.0);
    double growth = whole.seconds() / Timed.bestOf(3, tenth).seconds();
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

  private static String seconds(Timed<?> timed) {
    return String.format(Locale.ROOT, "%.4f s", timed.seconds());
  }
}
