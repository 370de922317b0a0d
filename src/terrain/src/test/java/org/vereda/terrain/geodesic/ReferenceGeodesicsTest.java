package org.vereda.terrain.geodesic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

@EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
class ReferenceGeodesicsTest {
  @ParameterizedTest
  @ValueSource(strings = {"spearfish_20k", "tujunga_tin_20k", "tujunga_100k", "tujunga_500k"})
  void pathsOnRealTerrainAreAsLongAsCgalFinds(String name) throws IOException {
    Path folder = Path.of(System.getenv("VEREDA_DATA"), "terrain", "geodesic");
    Terrain terrain = GeodesicsTest.terrain(read(folder.resolve(name + ".obj.gz")));
    List<String[]> rows =
        Files.readAllLines(folder.resolve(name + ".csv")).stream()
            .skip(1)
            .map(row -> row.split(","))
            .toList();
    List<Site> targets = rows.stream().map(row -> site(terrain, row[1])).toList();
    List<Optional<Route>> routes =
        new PathFinder(terrain, 0)
            .cheapest(
                site(terrain, rows.get(0)[0]), targets, GeodesicsTest.INFINITY, Progress.NONE);
    assertThat(routes).hasSize(300);
    for (int i = 0; i < rows.size(); i++) {
      assertThat(routes.get(i).orElseThrow().length())
          .isCloseTo(Double.parseDouble(rows.get(i)[5]), within(1e-6));
    }
  }

  private static Site site(Terrain terrain, String vertex) {
    int index = Integer.parseInt(vertex);
    Coordinate at = new Coordinate(terrain.tin().x(index), terrain.tin().y(index));
    return Site.of(terrain, new GeometryFactory().createPoint(at));
  }

  private static Tin read(Path obj) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(obj))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return Tin.of(
          words(text, "v ").mapToDouble(Double::parseDouble).toArray(),
          words(text, "f ").mapToInt(word -> Integer.parseInt(word) - 1).toArray());
    }
  }

  private static Stream<String> words(String text, String kind) {
    return text.lines()
        .filter(line -> line.startsWith(kind))
        .flatMap(line -> Arrays.stream(line.split(" ")).skip(1));
  }
}
