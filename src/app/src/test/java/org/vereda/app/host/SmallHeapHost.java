package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.JSON;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.TestInstance;

/** Tests that share one {@code vereda serve} with a heap of 128 MB, which must outlive them all. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SmallHeapHost {
  static final String NO_FEATURES = points(0);

  Client client;
  private Process server;

  void serve(Map<String, Integer> properties, String... flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx128m", "-XX:+UseParallelGC", "-XX:+ExitOnOutOfMemoryError"));
    properties.forEach((property, value) -> command.add("-D" + property + "=" + value));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of("org.vereda.app.cli.Main", "serve", "--port", "0"));
    command.addAll(List.of(flags));
    server = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String greeting =
        server
            .inputReader(UTF_8)
            .lines()
            .filter(it -> it.contains("http"))
            .findFirst()
            .orElseThrow();
    client = new Client(URI.create(greeting.replaceAll(".*?(http://[^/]+).*", "$1/wps")));
  }

  @AfterEach
  void theServerGoesOnServing() {
    assertAnswered(path(plain(5, 5), 1, 1), 1);
  }

  @AfterAll
  void stop() {
    server.destroy();
  }

  void assertAnswered(Call call, int features) {
    assertThat(client.post(call.raw(JSON)).features()).hasSize(features);
  }

  String complaint(Call call) {
    return client.post(call.raw(JSON)).complaint();
  }

  static Call align(String geoJson) {
    return Call.of("AlignLayer").json("features", geoJson);
  }

  static Call path(String dem, int origins, int destinations) {
    return Call.of("MinimumWorkPath")
        .data("dem", "application/arcgrid", dem)
        .json("origins", points(origins))
        .json("destinations", points(destinations));
  }

  static String plain(int columns, int rows) {
    return "ncols %d\nnrows %d\nxllcorner 0\nyllcorner 0\ncellsize 1000\n".formatted(columns, rows)
        + ("7 ".repeat(columns) + "\n").repeat(rows);
  }

  static String points(int count) {
    String point =
        "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[%d,1000]}}";
    return IntStream.range(1000, 1000 + count)
        .mapToObj(point::formatted)
        .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
  }

  static String padded(String text, int length) {
    return text + " ".repeat(length - text.length());
  }
}
