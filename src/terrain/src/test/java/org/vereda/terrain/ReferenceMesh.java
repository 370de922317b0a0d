package org.vereda.terrain;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

/** A real mesh from the outside data, with known costs from one vertex to 300 others. */
public record ReferenceMesh(String name, Tin tin) {
  /** The known cost of a journey between two vertices. */
  public record Journey(int from, int to, double cost) {}

  public static ReferenceMesh read(String name) {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file(name + ".obj.gz")))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return new ReferenceMesh(
          name,
          Tin.of(
              words(text, "v ").mapToDouble(Double::parseDouble).toArray(),
              words(text, "f ").mapToInt(word -> Integer.parseInt(word) - 1).toArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The paths that the product finds for journeys from one vertex. */
  public static List<Route> routes(Terrain terrain, double tolerance, List<Journey> journeys) {
    Site from = Landscapes.vertex(terrain, journeys.get(0).from());
    List<Site> ends = journeys.stream().map(it -> Landscapes.vertex(terrain, it.to())).toList();
    return new PathFinder(terrain, tolerance)
        .cheapest(from, ends, Double.POSITIVE_INFINITY, Progress.NONE).stream()
            .map(Optional::orElseThrow)
            .toList();
  }

  /** Exact distances, by CGAL. */
  public List<Journey> geodesics() {
    return rows(name + ".csv").map(row -> new Journey((int) row[0], (int) row[1], row[5])).toList();
  }

  /** Joules under the force model, of real paths through 63 points an edge. */
  public List<Journey> forces(double friction) {
    return rows(name + "_force.csv")
        .filter(row -> row[2] == friction)
        .map(row -> new Journey((int) row[0], (int) row[1], Formula.G * row[4]))
        .toList();
  }

  private static Stream<double[]> rows(String name) {
    try {
      return Files.readAllLines(file(name)).stream()
          .skip(1)
          .map(row -> Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path file(String name) {
    return Path.of(System.getenv("VEREDA_DATA"), "terrain", "geodesic", name);
  }

  private static Stream<String> words(String text, String kind) {
    return text.lines()
        .filter(line -> line.startsWith(kind))
        .flatMap(line -> Arrays.stream(line.split(" ")).skip(1));
  }
}
