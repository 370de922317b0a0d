package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Our host behind a proxy that damages requests and answers as GeoServer 2.27 and 3.0 were seen to,
 * and that has GeoServer's paths. A client that passes here needs no GeoServer to stay safe on one.
 */
final class FaultyServer implements AutoCloseable {
  private final WpsHost host = WpsHost.start();
  private final Client client = new Client(host.endpoint());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer proxy =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  FaultyServer() throws IOException {
    proxy.createContext("/geoserver/", this::relay);
    proxy.setExecutor(threads);
    proxy.start();
  }

  URI endpoint() {
    return URI.create("http://127.0.0.1:" + proxy.getAddress().getPort() + "/geoserver/wps");
  }

  @Override
  public void close() {
    proxy.stop(0);
    threads.shutdown();
    host.close();
  }

  private void relay(HttpExchange exchange) throws IOException {
    try (exchange) {
      String link =
          exchange.getRequestURI().toString().replaceFirst("/geoserver(/www/vereda)?", "");
      String request = new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1);
      Answer answer =
          request.isEmpty()
              ? client.follow(link)
              : client.post(BodyPublishers.ofString(damageRequest(request), ISO_8859_1));
      String type = answer.header("Content-Type");
      String text = new String(answer.body, ISO_8859_1);
      byte[] body =
          (link.matches("/(wps|ows).*") ? damageAnswer(type, text) : text).getBytes(ISO_8859_1);
      // No other header passes, and so no note.
      exchange.getResponseHeaders().add("Content-Type", type);
      exchange.sendResponseHeaders(answer.status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static String damageRequest(String request) {
    return replace(
        request,
        "(?s)(<(?:\\w+:)?ComplexData[^>]*?(json|collection)[^>]*>)(.*?)(?=</(?:\\w+:)?ComplexData>)",
        data ->
            data.group(1)
                + (data.group(2).equals("json")
                    ? damageJson(data.group(3))
                    : damageGml(data.group(3))));
  }

  private static String damageGml(String gml) {
    if (!gml.contains("featureMember")) {
      return "An empty collection fails.";
    }
    if (!gml.split("</gml:featureMember>", 2)[0].matches("(?s).*featureMember.*<gml:.*")) {
      // The first feature gives the columns, so now no feature has a geometry.
      return gml.replaceAll("(?s)<(\\w+:the_geom)>.*?</\\1>", "");
    }
    String unnamed = gml.replaceAll("(?s)<(\\w+:location)>.*?</\\1>", "");
    return gml.stripLeading().startsWith("<![CDATA[")
        ? unnamed
        : unnamed.replaceAll("(?s)<(\\w+:\\w+)><gml:((?:Multi)?Polygon)\\b.*?</gml:\\2></\\1>", "");
  }

  private static String damageJson(String json) {
    if (!json.contains("FeatureCollection")) {
      return "{\"type\":\"FeatureCollection\",\"features\":[]}";
    }
    // A column's first value fixes its type, so after a whole number fractions are cut off.
    Map<String, Boolean> isWhole = new HashMap<>();
    return replace(
        json.replaceAll("\"crs\"\\s*:\\s*\\{[^{}]*\\{[^{}]*}\\s*}\\s*,", ""),
        "(\"[^\"\\\\]+\")\\s*:\\s*(-?\\d+)(\\.\\d+)?(?=\\s*[,}])",
        value ->
            isWhole.computeIfAbsent(value.group(1), name -> value.group(3) == null)
                ? value.group(1) + ":" + value.group(2)
                : value.group());
  }

  private String damageAnswer(String type, String answer) {
    if (type.contains("json") || answer.contains("<![CDATA[{")) {
      return replace(answer, "(?<=\"coordinates\":)[^\"}]+", it -> rounded(it.group(), 4));
    }
    if (!type.contains("xml")) {
      return answer;
    }
    String linked = answer.replace(host.endpoint().toString(), endpoint().toString());
    String points =
        replace(
            linked.replaceAll("\nNote: [^<]*", ""),
            "(<gml:Point[^>]*>)<gml:coordinates>([^,<]+),([^,<]+)(?:,([^<]+))?</gml:coordinates>",
            point ->
                "%s<gml:coord><gml:X>%s</gml:X><gml:Y>%s</gml:Y>%s</gml:coord>"
                    .formatted(
                        point.group(1),
                        point.group(2),
                        point.group(3),
                        point.group(4) == null ? "" : "<gml:Z>" + point.group(4) + "</gml:Z>"));
    return replace(
        points, "(<gml:pos(?:List)?\\b[^>]*>)([^<]+)", it -> it.group(1) + rounded(it.group(2), 6));
  }

  private static String rounded(String numbers, int decimals) {
    return replace(
        numbers,
        "\\d+\\.\\d+(E-?\\d+)?",
        it -> new BigDecimal(it.group()).setScale(decimals, RoundingMode.HALF_UP).toPlainString());
  }

  private static String replace(String text, String pattern, Function<MatchResult, String> change) {
    return Pattern.compile(pattern)
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(change.apply(found)));
  }
}
