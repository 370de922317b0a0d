package org.vereda.app.format.crs;

import static java.util.stream.Collectors.joining;
import static org.vereda.app.format.crs.Projection.GRID_ANGLE;
import static org.vereda.app.format.crs.Projection.SCALE;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.vereda.app.format.crs.Definition.Axes;

/** Reads the horizontal part of a CRS from WKT 1, in OGC's or Esri's dialect, or from WKT 2. */
final class WktReader {
  private static final String GEOGRAPHIC = "GEOGCS|(BASE)?(GEOG|GEOD)CRS|GEO(GRAPHIC|DETIC)CRS";
  private static final String PROJECTED = "PROJCS|PROJ(ECTED)?CRS";
  private static final double DEGREE = Math.toRadians(1);
  static final double PARIS = 2.33722917;
  private static final Set<Integer> WEB_MERCATORS = Set.of(3857, 3785, 900913);

  private final WktNode text;
  private final WktNode crs;

  WktReader(String wkt) {
    text = WktNode.parse(wkt);
    crs = text.find(GEOGRAPHIC + "|" + PROJECTED);
  }

  /** Whether it is a site's own grid, with no place on Earth. */
  boolean isLocal() {
    return !crs.isPresent() && text.find("LOCAL_CS|ENG(INEERING)?CRS").isPresent();
  }

  /** The EPSG code that it claims, or 0. */
  int code() {
    return crs.code();
  }

  /** NaN if it has no vertical part. */
  double metresPerHeightUnit() {
    WktNode vertical = text.find("VERT_?CS|VERT(ICAL)?CRS");
    return vertical.unit(vertical.child("AXIS").unit(Double.NaN));
  }

  Definition definition() {
    WktNode geographic = crs.find(GEOGRAPHIC);
    if (crs.child("DERIVINGCONVERSION").isPresent()
        || (crs.keyword().matches(GEOGRAPHIC)
            && crs.child("CS").text(0).equalsIgnoreCase("Cartesian"))) {
      throw new IllegalArgumentException("It is derived or geocentric.");
    }
    Geodetic base = base(geographic);
    if (!crs.keyword().matches(PROJECTED)) {
      return new Definition(crs.name(), base, null, 1, Axes.EAST_NORTH);
    }
    double metres = crs.unit(crs.child("AXIS").unit(1));
    WktNode conversion = crs.child("CONVERSION").isPresent() ? crs.child("CONVERSION") : crs;
    Map<String, Double> values = new HashMap<>();
    for (WktNode parameter : conversion.all("PARAMETER")) {
      String name = Projection.parameter(parameter.name());
      double unit =
          Projection.isLength(name)
              ? parameter.unit(metres)
              : name.contains("scale")
                  ? parameter.unit(1)
                  : degrees(parameter.unit(base.degreesPerUnit() * DEGREE));
      values.put(name, parameter.number(1) * unit);
    }
    values.keySet().removeIf(name -> name.startsWith("semi"));
    Method method = method(conversion.child("PROJECTION|METHOD").name(), values);
    Axes axes = axes(method, values);
    return new Definition(crs.name(), base, Projection.of(method, values), metres, axes);
  }

  /** Also settles the parameters by which Esri's dialect tells variants apart. */
  private Method method(String name, Map<String, Double> values) {
    Method method = Method.named(name);
    if (WEB_MERCATORS.contains(code())
        || crs.child("EXTENSION").text(1).matches(".*=merc .*\\+a=6378137 \\+b=6378137.*")) {
      return Method.WEB_MERCATOR;
    }
    if (method == Method.TRANSVERSE_MERCATOR && values.getOrDefault(SCALE, 1.0) < 0) {
      values.compute(SCALE, (key, scale) -> -scale);
      return Method.SOUTH_ORIENTATED;
    }
    if (name.equalsIgnoreCase("Behrmann")) {
      values.put(Projection.PARALLEL_1, 30.0);
    } else if (name.equalsIgnoreCase("Swiss_Oblique_Cylindrical")) {
      values.put(Projection.AZIMUTH, 90.0);
    }
    return method;
  }

  private Axes axes(Method method, Map<String, Double> values) {
    if (method == Method.KROVAK && values.containsKey("xscale")) {
      values.keySet().removeAll(List.of("xscale", "yscale"));
      return Objects.requireNonNullElse(values.remove(GRID_ANGLE), 0.0) == 0
          ? Axes.SOUTH_WEST
          : Axes.EAST_NORTH;
    }
    String directions =
        crs.all("AXIS").stream().limit(2).map(axis -> axis.text(1)).collect(joining("_"));
    return method == Method.SOUTH_ORIENTATED && directions.isEmpty()
        ? Axes.WEST_SOUTH
        : Axes.named(directions);
  }

  private Geodetic base(WktNode geographic) {
    WktNode datum = geographic.child("(GEODETIC)?DATUM|TRF|ENSEMBLE");
    WktNode ellipsoid = datum.child("SPHEROID|ELLIPSOID");
    WktNode meridian = geographic.child("PRIMEM(ERIDIAN)?");
    // WKT 1 does not say in which unit Paris is given, and writers differ.
    double longitude =
        meridian.name().equalsIgnoreCase("Paris")
            ? PARIS
            : meridian.isPresent() ? meridian.number(1) * degrees(meridian.unit(DEGREE)) : 0;
    return new Geodetic(
        geographic.name(),
        datum.name(),
        ellipsoid.name(),
        ellipsoid.number(1) * ellipsoid.unit(1),
        ellipsoid.number(2),
        longitude,
        degrees(geographic.unit(geographic.child("AXIS").unit(meridian.unit(DEGREE)))),
        toWgs84(datum.child("TOWGS84")),
        geographic.code());
  }

  private double[] toWgs84(WktNode shift) {
    if (shift.isPresent()) {
      return IntStream.range(0, shift.values().size()).mapToDouble(shift::number).toArray();
    }
    WktNode bound = text.find("ABRIDGEDTRANSFORMATION");
    String method = bound.child("METHOD").name().toLowerCase(Locale.ROOT);
    if (!method.matches("(geocentric translations|position vector|coordinate frame).*")) {
      return new double[0];
    }
    double[] numbers = bound.all("PARAMETER").stream().mapToDouble(it -> it.number(1)).toArray();
    if (numbers.length == 7) {
      for (int axis = 3; axis < 6 && method.startsWith("coordinate frame"); axis++) {
        numbers[axis] = -numbers[axis];
      }
      // WKT 2 gives the scale as a ratio.
      numbers[6] = (numbers[6] - 1) * 1e6;
    }
    return numbers;
  }

  /** Writers round the size of a degree and of a grad. */
  private static double degrees(double radians) {
    double rounded = Math.rint(10 * radians / DEGREE) / 10;
    return Math.abs(radians / DEGREE - rounded) < 1e-6 * rounded ? rounded : radians / DEGREE;
  }
}
