package org.vereda.bench;

import static org.vereda.bench.PolygonProcesses.layer;
import static org.vereda.bench.PolygonProcesses.measure;
import static org.vereda.bench.PolygonProcesses.number;
import static org.vereda.bench.PolygonProcesses.union;
import static org.vereda.bench.PolygonWorkloads.FACTORY;
import static org.vereda.bench.PolygonWorkloads.USUAL_COUNT;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.CoverageUnion;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.planar.overlay.Overlay;

/**
 * The polygon processes beside JTS's best way to do each job, from features in memory to a
 * geometry.
 */
final class PolygonUnionBenchmark implements Benchmark {
  private static final String PEER = "JTS";
  private static final int SMALL_PAIRS = 10_000;
  private static final double AGREEMENT = 1e-10;

  @Override
  public String name() {
    return "polygon-union";
  }

  @Override
  public void run(Report report) throws Exception {
    smallIntersections(report);
    List<Geometry> blobs = PolygonWorkloads.blobs(USUAL_COUNT / 4);
    Laps<Geometry> peer = unite(report, "overlapping 32-gons", blobs, 5);
    SimpleFeatureCollection layer = layer(blobs);
    compare(report, "the same by UnionMeasure", Laps.best(() -> measure(layer)), peer, 10);
    unite(report, "scattered rectangles", PolygonWorkloads.rectangles(USUAL_COUNT), 10);
    unite(report, "crossing strips", PolygonWorkloads.strips(500), 10);
    List<Geometry> rings = PolygonWorkloads.wavyRings();
    combine(
        report,
        "two wavy rings",
        rings.subList(0, 1),
        OverlayNG.INTERSECTION,
        rings.subList(1, 2),
        1);
    combine(
        report,
        "two checkerboards",
        PolygonWorkloads.squares(256, 0),
        OverlayNG.SYMDIFFERENCE,
        PolygonWorkloads.squares(255, 15),
        10);
    communes(report);
  }

  /** Through the library, on one thread. */
  private static void smallIntersections(Report report) throws Exception {
    List<Geometry> polygons = PolygonWorkloads.smallPolygons(SMALL_PAIRS + 1);
    Laps<Double> ours = Laps.best(() -> pairwise(polygons, Overlay::intersection));
    Laps<Double> peer =
        Laps.best(
            () ->
                pairwise(
                    polygons, (a, b) -> OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION)));
    ours.beside(report, SMALL_PAIRS + " small intersections", PEER, peer, 3);
    report.agrees("  area", ours.result(), peer.result(), AGREEMENT);
  }

  private static double pairwise(List<Geometry> polygons, BinaryOperator<Geometry> overlay) {
    return IntStream.range(1, polygons.size())
        .mapToDouble(i -> overlay.apply(polygons.get(i - 1), polygons.get(i)).getArea())
        .sum();
  }

  private static void combine(
      Report report,
      String what,
      List<Geometry> first,
      int operation,
      List<Geometry> second,
      double target)
      throws Exception {
    SimpleFeatureCollection a = layer(first);
    SimpleFeatureCollection b = layer(second);
    Geometry wholeA = FACTORY.buildGeometry(first);
    Geometry wholeB = FACTORY.buildGeometry(second);
    String name = operation == OverlayNG.INTERSECTION ? "intersection" : "symDifference";
    compare(
        report,
        what,
        Laps.best(() -> PolygonProcesses.combine(a, name, b)),
        Laps.best(() -> OverlayNGRobust.overlay(wholeA, wholeB, operation)),
        target);
  }

  /** CoverageUnion takes it on trust that the polygons are valid and match edge for edge. */
  private static void communes(Report report) throws Exception {
    List<Geometry> polygons =
        DataUtilities.list(PolygonProcesses.read("fr_communes")).stream()
            .map(feature -> (Geometry) feature.getDefaultGeometry())
            .toList();
    SimpleFeatureCollection layer = layer(polygons);
    Geometry whole = FACTORY.buildGeometry(polygons);
    Laps<Geometry> peer = Laps.best(() -> CoverageUnion.union(whole));
    compare(report, "communes, beside CoverageUnion", Laps.best(() -> union(layer)), peer, 2);
    Laps.best(() -> Overlay.union(polygons))
        .beside(report, "the same by the library", PEER, peer, 2);
  }

  /** Returns the peer's run. */
  private static Laps<Geometry> unite(
      Report report, String what, List<Geometry> polygons, double target) throws Exception {
    SimpleFeatureCollection layer = layer(polygons);
    Laps<SimpleFeature> ours = Laps.best(() -> union(layer));
    Laps<Geometry> peer = Laps.best(() -> OverlayNGRobust.union(polygons));
    compare(report, what, ours, peer, target);
    return peer;
  }

  private static void compare(
      Report report, String what, Laps<SimpleFeature> ours, Laps<Geometry> peer, double target) {
    ours.beside(report, what, PEER, peer, target);
    report.agrees("  area", number(ours.result(), "area"), peer.result().getArea(), AGREEMENT);
    report.agrees(
        "  perimeter", number(ours.result(), "perimeter"), peer.result().getLength(), AGREEMENT);
  }
}
