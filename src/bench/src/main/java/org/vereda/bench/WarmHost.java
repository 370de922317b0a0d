package org.vereda.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** {@code vereda serve} in a JVM of its own, on loopback. The first few requests warm it. */
final class WarmHost implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("http://[^/\\s]+");

  private final Process process;
  private final URI wps;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Starts a host with a heap such as {@code 1g}, and waits until it listens. */
  WarmHost(String heap, String... javaOptions) throws IOException {
    List<String> command = Commands.java(heap, javaOptions);
    command.addAll(List.of("org.vereda.app.cli.Main", "serve", "--port", "0"));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String address =
        process
            .inputReader(UTF_8)
            .lines()
            .flatMap(line -> ADDRESS.matcher(line).results())
            .map(MatchResult::group)
            .findFirst()
            .orElseThrow(() -> new IOException("The host did not start."));
    wps = URI.create(address + "/wps");
  }

  /** The address of the map page. */
  URI map() {
    return wps.resolve("/");
  }

  /** An Execute request for the raw result as GeoJSON. Build it outside the timed part. */
  static byte[] request(String process, String... inputs) {
    return execute(process, "application/json", inputs);
  }

  /** As {@link #request}, for a GeoTIFF. */
  static byte[] rasterRequest(String process, String... inputs) {
    return execute(process, "image/tiff", inputs);
  }

  private static byte[] execute(String process, String mimeType, String... inputs) {
    return """
        <wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
            xmlns:ows="http://www.opengis.net/ows/1.1">
          <ows:Identifier>vereda:%s</ows:Identifier>
          <wps:DataInputs>%s</wps:DataInputs>
          <wps:ResponseForm><wps:RawDataOutput mimeType="%s">
            <ows:Identifier>result</ows:Identifier>
          </wps:RawDataOutput></wps:ResponseForm>
        </wps:Execute>
        """
        .formatted(process, String.join("", inputs), mimeType)
        .getBytes(UTF_8);
  }

  static String literal(String name, Object value) {
    return input(name, "<wps:LiteralData>" + value + "</wps:LiteralData>");
  }

  static String geoJson(String name, String json) {
    return complex(name, "mimeType=\"application/json\"", "<![CDATA[" + json + "]]>");
  }

  /** A layer of one point. */
  static String point(String name, double x, double y) {
    return points(name, 1, new Envelope(x, x, y, y));
  }

  /** A layer of random points, the same for the same count. */
  static String points(String name, int count, Envelope extent) {
    Random random = new Random(count);
    String point =
        """
        {"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[%s,%s]}}
        """;
    return geoJson(
        name,
        Stream.generate(
                () ->
                    point.formatted(
                        extent.getMinX() + extent.getWidth() * random.nextDouble(),
                        extent.getMinY() + extent.getHeight() * random.nextDouble()))
            .limit(count)
            .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
  }

  static String geoTiff(String name, Path file) throws IOException {
    return binary(name, "image/tiff", Files.readAllBytes(file));
  }

  static String binary(String name, String mimeType, byte[] content) {
    String base64 = Base64.getEncoder().encodeToString(content);
    return complex(name, "mimeType=\"" + mimeType + "\" encoding=\"base64\"", base64);
  }

  /** Posts a request and returns the answer, which {@code GeoJson} or {@code GeoTiff} reads. */
  byte[] post(byte[] request) throws IOException, InterruptedException {
    byte[] answer = send(request);
    if (answer.length == 0 || answer[0] == '<') {
      throw new IOException("The host refused the request: " + new String(answer, UTF_8));
    }
    return answer;
  }

  /** What the host spends on the quickest of several runs of a request. Needs Linux. */
  Usage bestOf(int runs, byte[] request) throws Exception {
    Duration before = cpu();
    double seconds = Timed.once(() -> post(request)).seconds();
    String peak =
        Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
            .filter(line -> line.startsWith("VmHWM"))
            .findFirst()
            .orElseThrow();
    Usage usage =
        new Usage(
            seconds,
            cpu().minus(before).toMillis() / 1e3,
            Long.parseLong(peak.replaceAll("\\D", "")) >> 10);
    return runs == 1 ? usage : usage.quicker(bestOf(runs - 1, request));
  }

  private Duration cpu() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  /** As {@link #post}, but a refusal is an answer too. */
  byte[] send(byte[] request) throws IOException, InterruptedException {
    HttpRequest post =
        HttpRequest.newBuilder(wps)
            .header("Content-Type", "text/xml")
            .POST(HttpRequest.BodyPublishers.ofByteArray(request))
            .build();
    return client.send(post, HttpResponse.BodyHandlers.ofByteArray()).body();
  }

  @Override
  public void close() {
    process.destroy();
  }

  private static String complex(String name, String attributes, String content) {
    return input(name, "<wps:ComplexData " + attributes + ">" + content + "</wps:ComplexData>");
  }

  private static String input(String name, String data) {
    return "<wps:Input><ows:Identifier>%s</ows:Identifier><wps:Data>%s</wps:Data></wps:Input>"
        .formatted(name, data);
  }
}
