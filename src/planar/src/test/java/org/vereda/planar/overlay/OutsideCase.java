package org.vereda.planar.overlay;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * An overlay with a known area, from the polygons folder of VEREDA_DATA.
 *
 * @param b empty for a unary union
 * @param valid whether the polygons are valid. If not, each operand has all its rings in one.
 */
public record OutsideCase(
    String id,
    Geometry a,
    Operation operation,
    Geometry b,
    boolean valid,
    FillRule fillRule,
    double area,
    double tolerance) {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** The test cases of other engines. */
  public static List<OutsideCase> cases() {
    return read("cases.jsonl.gz");
  }

  /** Inputs from users' bug reports. */
  public static List<OutsideCase> reports() {
    return read("reports.jsonl");
  }

  /** The case turned about the origin and moved by multiples of its largest coordinate. */
  public OutsideCase moved(double angle, double timesX, double timesY) {
    Envelope box = a.getEnvelopeInternal();
    box.expandToInclude(b.getEnvelopeInternal());
    double largest =
        Math.max(Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY()));
    AffineTransformation move =
        AffineTransformation.rotationInstance(angle).translate(timesX * largest, timesY * largest);
    return new OutsideCase(
        id, move.transform(a), operation, move.transform(b), valid, fillRule, area, 8 * tolerance);
  }

  @Override
  public String toString() {
    return id;
  }

  public Overlay overlay() {
    return Overlay.of(a, operation, b).withFillRule(fillRule);
  }

  private static List<OutsideCase> read(String name) {
    Path file = Path.of(System.getenv("VEREDA_DATA"), "polygons", name);
    try (InputStream bytes = Files.newInputStream(file)) {
      InputStream text = name.endsWith(".gz") ? new GZIPInputStream(bytes) : bytes;
      return new BufferedReader(new InputStreamReader(text, StandardCharsets.UTF_8))
          .lines()
          .map(OutsideCase::parse)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static OutsideCase parse(String line) {
    boolean valid = field(line, "fill").equals("valid");
    Operation operation =
        switch (field(line, "op")) {
          case "intersection" -> Operation.INTERSECTION;
          case "difference" -> Operation.DIFFERENCE;
          case "symdifference" -> Operation.SYM_DIFFERENCE;
          default -> Operation.UNION;
        };
    return new OutsideCase(
        field(line, "id"),
        operand(field(line, "a"), valid),
        operation,
        operand(field(line, "b"), valid),
        valid,
        field(line, "fill").equals("nonzero") ? FillRule.NON_ZERO : FillRule.EVEN_ODD,
        Double.parseDouble(field(line, "area")),
        Double.parseDouble(field(line, "area_tol")));
  }

  /** The lines are flat objects, without spaces between tokens or escapes in strings. */
  private static String field(String line, String name) {
    int start = line.indexOf("\"" + name + "\":") + name.length() + 3;
    return line.charAt(start) == '"'
        ? line.substring(start + 1, line.indexOf('"', start + 1))
        : line.substring(start, line.indexOf(',', start));
  }

  private static Geometry operand(String wkt, boolean valid) {
    try {
      Geometry geometry = wkt.equals("null") ? FACTORY.createPolygon() : new WKTReader().read(wkt);
      List<?> lines = LinearComponentExtracter.getLines(geometry);
      List<LinearRing> rings =
          lines.stream().map(LinearRing.class::cast).filter(ring -> !ring.isEmpty()).toList();
      return valid || rings.isEmpty()
          ? geometry
          : FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
    } catch (ParseException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
