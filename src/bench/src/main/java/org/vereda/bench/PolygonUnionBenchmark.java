package org.vereda.bench;

import static org.vereda.bench.PolygonProcesses.combine;
import static org.vereda.bench.PolygonProcesses.layer;
import static org.vereda.bench.PolygonProcesses.measure;
import static org.vereda.bench.PolygonProcesses.number;
import static org.vereda.bench.PolygonProcesses.union;
import static org.vereda.bench.PolygonWorkloads.FACTORY;
import static org.vereda.bench.PolygonWorkloads.USUAL_COUNT;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.app.format.geojson.GeoJson;

/** The polygon processes beside JTS's OverlayNGRobust, from features in memory to a geometry. */
final class PolygonUnionBenchmark implements Benchmark {
  private static final String PEER = "JTS";
  private static final int RUNS = 4;
  private static final double AGREEMENT = 1e-10;

  @Override
  public String name() {
    return "polygon-union";
  }

  @Override
  public void run(Report report) throws Exception {
    // So that the peer's single runs are of compiled code too.
    OverlayNGRobust.union(PolygonWorkloads.blobs(USUAL_COUNT / 20));
    blobs(report);
    unite(report, "W3 rectangles", PolygonWorkloads.rectangles(USUAL_COUNT), 10);
    wavyRings(report);
    unite(report, "W5 strips", PolygonWorkloads.strips(1000), 10);
    checkerboard(report);
    unite(report, "W2 communes", communes(), 8);
  }

  private static void blobs(Report report) throws Exception {
    List<Geometry> blobs = PolygonWorkloads.blobs(USUAL_COUNT);
    Timed<Geometry> peer = unite(report, "W1 blobs", blobs, 5);
    SimpleFeatureCollection layer = layer(blobs);
    compare(report, "W1 UnionMeasure", Timed.bestOf(RUNS, () -> measure(layer)), peer, 20);
  }

  private static void wavyRings(Report report) throws Exception {
    List<Geometry> rings = PolygonWorkloads.wavyRings();
    SimpleFeatureCollection a = layer(rings.subList(0, 1));
    SimpleFeatureCollection b = layer(rings.subList(1, 2));
    compare(
        report,
        "W4 wavy rings",
        Timed.bestOf(RUNS, () -> combine(a, "intersection", b)),
        Timed.bestOf(
            RUNS,
            () -> OverlayNGRobust.overlay(rings.get(0), rings.get(1), OverlayNG.INTERSECTION)),
        1);
  }

  private static void checkerboard(Report report) throws Exception {
    List<Geometry> first = PolygonWorkloads.squares(256, 0);
    List<Geometry> second = PolygonWorkloads.squares(255, 15);
    SimpleFeatureCollection a = layer(first);
    SimpleFeatureCollection b = layer(second);
    Geometry wholeA = FACTORY.buildGeometry(first);
    Geometry wholeB = FACTORY.buildGeometry(second);
    compare(
        report,
        "W7 checkerboard",
        Timed.bestOf(RUNS, () -> combine(a, "symDifference", b)),
        Timed.once(() -> OverlayNGRobust.overlay(wholeA, wholeB, OverlayNG.SYMDIFFERENCE)),
        10);
  }

  private static List<Geometry> communes() throws IOException {
    Path file = Data.outside("polygons/data/fr_communes.geojson.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return DataUtilities.list(GeoJson.read(in)).stream()
          .map(feature -> (Geometry) feature.getDefaultGeometry())
          .toList();
    }
  }

  /** Returns the peer's run. */
  private static Timed<Geometry> unite(
      Report report, String what, List<Geometry> polygons, double target) throws Exception {
    SimpleFeatureCollection layer = layer(polygons);
    Timed<SimpleFeature> ours = Timed.bestOf(RUNS, () -> union(layer));
    Timed<Geometry> peer = Timed.once(() -> OverlayNGRobust.union(polygons));
    compare(report, what, ours, peer, target);
    return peer;
  }

  private static void compare(
      Report report, String what, Timed<SimpleFeature> ours, Timed<Geometry> peer, double target) {
    report.faster(what, ours.seconds(), PEER, peer.seconds(), target);
    report.agrees("  area", number(ours.result(), "area"), peer.result().getArea(), AGREEMENT);
    report.agrees(
        "  perimeter", number(ours.result(), "perimeter"), peer.result().getLength(), AGREEMENT);
  }
}
