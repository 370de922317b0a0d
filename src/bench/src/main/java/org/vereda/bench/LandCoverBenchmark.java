package org.vereda.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.vereda.app.format.DataFile;

/** Walking-time catchments of Andorra's 40 huts as one command, with and without land cover. */
final class LandCoverBenchmark implements Benchmark {
  private static final String FRICTIONS =
      "forest=2, wood=2, wetland=3, rock=2.5, reservoir=barrier, *=1.67";

  @Override
  public String name() {
    return "land-cover";
  }

  @Override
  public void run(Report report) throws Exception {
    String andorra = Data.outside("terrain/data/andorra_osm.gpkg").toString();
    Timed<Integer> bare = catchments(andorra, List.of());
    Timed<Integer> covered =
        catchments(
            andorra,
            List.of(
                "--roads=" + andorra + ":ways",
                "--road-friction=1",
                "--barriers=" + andorra + ":lakes",
                "--zones=" + andorra + ":landcover",
                "--zone-attribute=landuse",
                "--zone-attribute=natural",
                "--friction-table=" + FRICTIONS));
    report.agrees("catchments", covered.result(), bare.result(), 0);
    report.share("with ways, lakes and zones", covered.seconds(), "without", bare.seconds(), 2);
  }

  /** Times the whole command, and counts its cells. */
  private static Timed<Integer> catchments(String andorra, List<String> cover) throws Exception {
    Path folder = Files.createDirectories(Data.inCheckout("src/bench/target"));
    Path output = folder.resolve("catchments.geojson");
    List<String> command =
        new ArrayList<>(
            Commands.java(
                "4g",
                "org.vereda.app.cli.Main",
                "terrain-voronoi",
                "--dem=" + Data.outside("terrain/data/pyrenees_wgs84.tif"),
                "--sites=" + andorra + ":huts",
                "--model=hiking",
                "--direction=to",
                "--friction=1.67",
                "--output=" + output));
    command.addAll(cover);
    double seconds = Timed.once(() -> Commands.output(command.toArray(String[]::new))).seconds();
    SimpleFeatureCollection cells = DataFile.parse(output.toString()).readLayer();
    return new Timed<>(cells.size(), seconds);
  }
}
