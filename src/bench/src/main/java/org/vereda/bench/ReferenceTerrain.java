package org.vereda.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

/** A real mesh in OBJ format, with known costs from one of its vertices to 300 others. */
record ReferenceTerrain(String name, String obj) {
  private static final double G = 9.80665;

  record Journey(int from, int to, double cost) {}

  static ReferenceTerrain read(String name) throws IOException {
    try (InputStream in =
        new GZIPInputStream(
            Files.newInputStream(Data.outside("terrain/geodesic/" + name + ".obj.gz")))) {
      return new ReferenceTerrain(name, new String(in.readAllBytes(), UTF_8));
    }
  }

  static Site vertex(Terrain terrain, int vertex) {
    Coordinate at = new Coordinate(terrain.tin().x(vertex), terrain.tin().y(vertex));
    return Site.of(terrain, new GeometryFactory().createPoint(at));
  }

  Tin tin() {
    return Tin.of(
        numbers("v ").mapToDouble(Double::parseDouble).toArray(),
        numbers("f ").mapToInt(number -> Integer.parseInt(number) - 1).toArray());
  }

  /** Exact distances, by CGAL. */
  List<Journey> geodesics() throws IOException {
    return rows("").map(row -> new Journey((int) row[0], (int) row[1], row[5])).toList();
  }

  /** Joules under the force model, of real paths through 63 points an edge. */
  List<Journey> forces(double friction) throws IOException {
    return rows("_force")
        .filter(row -> row[2] == friction)
        .map(row -> new Journey((int) row[0], (int) row[1], G * row[4]))
        .toList();
  }

  private Stream<double[]> rows(String suffix) throws IOException {
    return Files.readAllLines(Data.outside("terrain/geodesic/" + name + suffix + ".csv")).stream()
        .skip(1)
        .map(row -> Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray());
  }

  private Stream<String> numbers(String kind) {
    return obj.lines()
        .filter(line -> line.startsWith(kind))
        .flatMap(line -> Arrays.stream(line.substring(2).split(" ")));
  }
}
