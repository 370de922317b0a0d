package org.vereda.app.format.crs;

import static org.vereda.app.format.crs.Projection.EASTING;
import static org.vereda.app.format.crs.Projection.LATITUDE;
import static org.vereda.app.format.crs.Projection.LONGITUDE;
import static org.vereda.app.format.crs.Projection.NORTHING;
import static org.vereda.app.format.crs.Projection.PARALLEL_1;
import static org.vereda.app.format.crs.Projection.PARALLEL_2;
import static org.vereda.app.format.crs.Projection.SCALE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.vereda.wps.layer.LengthUnits;

/** The older form of a .prj file, a keyword a line, which comes with many ASCII grids. */
final class ArcInfoPrj {
  private static final double FOOT = 1200.0 / 3937;
  private static final Map<String, Integer> DATUMS =
      Map.of(
          "WGS84", 4326, "WGS72", 4322, "NAD83", 4269, "NAD27", 4267, "EUR", 4230, "ED50", 4230,
          "GDA94", 4283);

  private final Map<String, String> entries = new HashMap<>();
  private final List<String> parameters = new ArrayList<>();

  ArcInfoPrj(String text) {
    for (String line : text.toUpperCase(Locale.ROOT).lines().toList()) {
      String content = line.replaceFirst("/\\*.*", "").strip();
      List<String> words = List.of(content.split("\\s+"));
      if (content.matches("[A-Z].*")) {
        entries.put(words.get(0), words.size() > 1 ? words.get(1) : "");
      } else if (!content.isEmpty()) {
        parameters.add(content);
      }
    }
  }

  static boolean isOne(String text) {
    return text.matches("(?is)projection\\s.*");
  }

  /** NaN if it states none. */
  double metresPerHeightUnit() {
    return entry("ZUNITS").equals("FEET") ? FOOT : LengthUnits.metres(entry("ZUNITS"));
  }

  Definition definition() {
    Integer datum = DATUMS.get(entries.getOrDefault("DATUM", entry("SPHEROID")));
    if (datum == null || !entry("UNITS").matches("DD|METERS|FEET|")) {
      throw new IllegalArgumentException("Its datum or its unit is not known.");
    }
    Geodetic base = Definition.of(Crs.decode("EPSG:" + datum)).base();
    double metres = entry("UNITS").equals("FEET") ? FOOT : 1;
    Projection projection =
        switch (entry("PROJECTION")) {
          case "GEOGRAPHIC" -> null;
          case "UTM" -> utm(Integer.parseInt(entry("ZONE")), metres);
          case "TRANSVERSE" ->
              listed(Method.TRANSVERSE_MERCATOR, SCALE, LONGITUDE, LATITUDE, EASTING, NORTHING);
          case "ALBERS" ->
              listed(Method.ALBERS, PARALLEL_1, PARALLEL_2, LONGITUDE, LATITUDE, EASTING, NORTHING);
          case "LAMBERT" ->
              listed(
                  Method.LAMBERT_2SP,
                  PARALLEL_1,
                  PARALLEL_2,
                  LONGITUDE,
                  LATITUDE,
                  EASTING,
                  NORTHING);
          default -> throw new IllegalArgumentException("Its projection is not known.");
        };
    String zone = entry("ZONE").isEmpty() ? "" : " zone " + entry("ZONE").replace("-", "");
    return new Definition(
        base.name() + " / " + entry("PROJECTION") + zone,
        base,
        projection,
        metres,
        Definition.Axes.EAST_NORTH);
  }

  /** The south has a negative zone, or a shift of its northings. */
  private Projection utm(int zone, double metres) {
    double northing = zone < 0 ? 1e7 : shift("YSHIFT") * metres;
    return Projection.of(
        Method.TRANSVERSE_MERCATOR,
        Map.of(
            LONGITUDE,
            6.0 * Math.abs(zone) - 183,
            SCALE,
            0.9996,
            EASTING,
            5e5 + shift("XSHIFT") * metres,
            NORTHING,
            northing));
  }

  private Projection listed(Method method, String... names) {
    if (shift("XSHIFT") != 0 || shift("YSHIFT") != 0) {
      throw new IllegalArgumentException("It is shifted.");
    }
    Map<String, Double> values = new HashMap<>();
    for (int i = 0; i < names.length; i++) {
      // Degrees, minutes and seconds, or one number.
      String line = parameters.get(i);
      double[] parts = Arrays.stream(line.split("\\s+")).mapToDouble(Double::parseDouble).toArray();
      double size =
          IntStream.range(0, parts.length)
              .mapToDouble(k -> Math.abs(parts[k]) / Math.pow(60, k))
              .sum();
      values.put(names[i], line.startsWith("-") ? -size : size);
    }
    return Projection.of(method, values);
  }

  private double shift(String key) {
    return Double.parseDouble(entries.getOrDefault(key, "0"));
  }

  private String entry(String key) {
    return entries.getOrDefault(key, "");
  }
}
