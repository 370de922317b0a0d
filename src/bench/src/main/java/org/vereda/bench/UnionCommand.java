package org.vereda.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.format.DataFile;

/** The whole command that dissolves the French communes, beside GEOS's union with no reading. */
final class UnionCommand implements Benchmark {
  private static final String SHAPELY =
      """
      import gzip, json, sys, time
      from shapely.geometry import shape
      from shapely.ops import unary_union
      polygons = [shape(f["geometry"]) for f in json.load(gzip.open(sys.argv[1]))["features"]]
      wall, cpu = time.perf_counter(), time.process_time()
      union = unary_union(polygons)
      print(time.perf_counter() - wall, time.process_time() - cpu, union.area)
      """;

  @Override
  public String name() {
    return "union-command";
  }

  @Override
  public void run(Report report) throws Exception {
    String communes = Data.outside("polygons/data/fr_communes.geojson.gz").toString();
    String vereda = Data.inCheckout("vereda").toString();
    Path result = Files.createTempFile("union", ".geojson");
    // The first command after a change builds the jar.
    Commands.output(vereda, "--version");
    report.note("start-up alone", Commands.timed(vereda, "--version").times());
    Laps<String> ours =
        Commands.timed(
            vereda, "polygon-union", "--features", communes, "--output", result.toString());
    SimpleFeature union = DataUtilities.first(new DataFile(result, null).readLayer());
    Files.delete(result);
    String[] peer =
        Commands.output("/usr/bin/python3", "-c", SHAPELY, communes).strip().split(" ", 3);
    report.agrees(
        "area in square degrees",
        ((Geometry) union.getDefaultGeometry()).getArea(),
        Double.parseDouble(peer[2]),
        1e-8);
    ours.beside(
        report,
        "whole command",
        "GEOS union",
        new Laps<>("", Double.parseDouble(peer[0]), Double.parseDouble(peer[1])),
        1 / 0.6);
  }
}
