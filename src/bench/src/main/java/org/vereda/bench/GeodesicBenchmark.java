package org.vereda.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vereda.Progress;
import org.vereda.bench.ReferenceTerrain.Journey;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Source;

/** Exact distances from one vertex to a whole real terrain, beside CGAL. Needs g++ and CGAL. */
final class GeodesicBenchmark implements Benchmark {
  @Override
  public String name() {
    return "geodesics";
  }

  @Override
  public String heap() {
    return "1g";
  }

  @Override
  public void run(Report report) throws Exception {
    ReferenceTerrain medium = ReferenceTerrain.read("tujunga_100k");
    Timed<Double> ours = time(medium, 3);
    report.atMost("100k triangles: worst error, m", ours.result(), 1e-5);
    Timed<Double> large = time(ReferenceTerrain.read("tujunga_500k"), 1);
    report.atMost("500k triangles: worst error, m", large.result(), 1e-5);
    report.note("500k triangles", "%.2f s".formatted(large.seconds()));
    report.faster("100k triangles", ours.seconds(), "CGAL", cgalSeconds(medium), 10);
  }

  private static Timed<Double> time(ReferenceTerrain reference, int runs) throws Exception {
    Tin tin = reference.tin();
    List<Journey> journeys = reference.geodesics();
    return Timed.bestOf(runs, () -> worstError(tin, journeys));
  }

  private static double worstError(Tin tin, List<Journey> journeys) {
    Terrain terrain = Terrain.of(tin, CostModel.length(), Friction.uniform(1));
    Source source = new Source(ReferenceTerrain.vertex(terrain, journeys.get(0).from()));
    CostField field =
        CostField.of(
            terrain, List.of(source), Direction.FROM, Double.POSITIVE_INFINITY, 0, Progress.NONE);
    return journeys.stream()
        .mapToDouble(journey -> Math.abs(field.vertexCost(journey.to()) - journey.cost()))
        .max()
        .orElseThrow();
  }

  /** The peer's own wall time for solving, without its reading. */
  private static double cgalSeconds(ReferenceTerrain reference)
      throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Data.inCheckout("src/bench/target/cgal"));
    Path peer = folder.resolve("geodesic");
    if (!Files.exists(peer)) {
      String source = Data.outside("terrain/peers/cgal_geodesic.cpp").toString();
      Commands.output("g++", "-O2", "-o", peer.toString(), source, "-lgmp", "-lmpfr");
    }
    Path mesh = Files.writeString(folder.resolve("mesh.obj"), reference.obj());
    Path targets = Files.writeString(folder.resolve("targets.txt"), "");
    Process process =
        new ProcessBuilder(
                peer.toString(),
                mesh.toString(),
                String.valueOf(reference.geodesics().get(0).from()),
                targets.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    Matcher seconds = Pattern.compile("build_wall (\\S+)").matcher(output);
    if (process.waitFor() != 0 || !seconds.find()) {
      throw new IOException("CGAL failed: " + output);
    }
    return Double.parseDouble(seconds.group(1));
  }
}
