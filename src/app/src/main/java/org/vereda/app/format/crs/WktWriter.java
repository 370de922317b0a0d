package org.vereda.app.format.crs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.vereda.app.format.crs.Definition.Axes;
import org.vereda.wps.layer.LengthUnits;

/**
 * Writes WKT 1 as GDAL does, which QGIS, ArcGIS and GeoTools all read. A datum that EPSG knows goes
 * by its name and code, so that the reader picks the best shift for it.
 */
final class WktWriter {
  /** The methods whose origin GDAL calls a centre. */
  private static final Set<Method> CENTRED =
      Set.of(
          Method.HOTINE_A,
          Method.HOTINE_B,
          Method.LAMBERT_AZIMUTHAL,
          Method.ALBERS,
          Method.AZIMUTHAL_EQUIDISTANT,
          Method.EQUIDISTANT_CONIC,
          Method.KROVAK,
          Method.SINUSOIDAL,
          Method.ROBINSON);

  private WktWriter() {}

  /** The code is EPSG's for the whole CRS, or 0. */
  static String write(Definition crs, int code) {
    Projection projection = crs.projection();
    if (projection == null) {
      return geographic(crs.base());
    }
    // If GDAL recognises a polar grid that has north first, it swaps a raster's axes.
    boolean isSwapped = projection.method() == Method.POLAR_A && crs.name().endsWith("(N,E)");
    String title = isSwapped ? crs.name().replace("(N,E)", "(E,N)") : crs.name();
    List<String> parts = new ArrayList<>(List.of(quoted(title), geographic(crs.base())));
    parts.add(node("PROJECTION", quoted(projection.method().gdalName())));
    projection
        .asGdalWritesIt()
        .forEach(
            (name, value) -> {
              double unit =
                  Projection.isLength(name)
                      ? crs.metresPerUnit()
                      : name.equals(Projection.SCALE) ? 1 : crs.base().degreesPerUnit();
              parts.add(
                  node(
                      "PARAMETER",
                      quoted(spelling(name, projection.method())),
                      number(value / unit)));
            });
    parts.add(node("UNIT", quoted(unitName(crs.metresPerUnit())), number(crs.metresPerUnit())));
    if (crs.axes() != Axes.EAST_NORTH || projection.method() == Method.KROVAK) {
      List<String> directions = List.of(crs.axes().name().split("_"));
      parts.add(node("AXIS", quoted("X"), directions.get(0)));
      parts.add(node("AXIS", quoted("Y"), directions.get(1)));
    }
    return node("PROJCS", String.join(",", parts) + authority(isSwapped ? 0 : code));
  }

  private static String geographic(Geodetic base) {
    String spheroid =
        node(
            "SPHEROID",
            quoted(base.code() == 4326 ? "WGS 84" : base.ellipsoid()),
            number(base.semiMajor()),
            number(base.isSphere() ? 0 : base.inverseFlattening()));
    String shift =
        base.toWgs84().length == 0
            ? ""
            : ","
                + node(
                    "TOWGS84",
                    Arrays.stream(base.toWgs84())
                        .mapToObj(WktWriter::number)
                        .toArray(String[]::new));
    boolean isWgs84 = Crs.isWgs84(OptionalInt.of(base.code()));

    String unit =
        base.degreesPerUnit() == 1
            ? "degree"
            : Math.abs(base.degreesPerUnit() - 0.9) < 1e-9 ? "grad" : "unknown";
    return node(
        "GEOGCS",
        quoted(isWgs84 ? "WGS 84" : base.name()),
        node(
            "DATUM",
            quoted(
                isWgs84
                    ? "WGS_1984"
                    : base.datum().replaceAll("[^\\p{L}\\d+]+", "_").replaceFirst("_$", "")),
            spheroid + shift),
        node("PRIMEM", quoted(meridian(base)), number(base.primeMeridian())),
        node("UNIT", quoted(unit), number(Math.toRadians(base.degreesPerUnit())))
            + authority(base.code()));
  }

  /** GDAL knows a datum only if its meridian has the right name, which ends the datum's own. */
  private static String meridian(Geodetic base) {
    if (base.primeMeridian() == 0) {
      return "Greenwich";
    }
    if (Math.abs(base.primeMeridian() - WktReader.PARIS) < 1e-3) {
      return Math.abs(base.primeMeridian() - WktReader.PARIS) < 1e-7 ? "Paris" : "Paris RGS";
    }
    return base.datum().endsWith(")") ? base.datum().replaceAll(".*\\(|\\)", "") : "unknown";
  }

  private static String spelling(String parameter, Method method) {
    return switch (parameter) {
      case Projection.LATITUDE -> CENTRED.contains(method) ? "latitude_of_center" : parameter;
      case Projection.LONGITUDE -> CENTRED.contains(method) ? "longitude_of_center" : parameter;
      case Projection.PARALLEL_1 -> method == Method.KROVAK ? "pseudo_" + parameter : parameter;
      default -> parameter;
    };
  }

  private static String unitName(double metres) {
    return Stream.of("metre", "foot", "US survey foot")
        .filter(name -> Math.abs(LengthUnits.metres(name) - metres) < 1e-12)
        .findFirst()
        .orElse("unknown");
  }

  private static String authority(int code) {
    return code == 0 ? "" : "," + node("AUTHORITY", quoted("EPSG"), quoted(Integer.toString(code)));
  }

  private static String node(String keyword, String... parts) {
    return keyword + "[" + String.join(",", parts) + "]";
  }

  private static String quoted(String name) {
    return '"' + name.replace('"', '\'') + '"';
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(15))
        .stripTrailingZeros()
        .toPlainString();
  }
}
