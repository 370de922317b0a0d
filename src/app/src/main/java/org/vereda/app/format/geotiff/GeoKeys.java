package org.vereda.app.format.geotiff;

import static org.vereda.app.format.crs.Projection.AZIMUTH;
import static org.vereda.app.format.crs.Projection.EASTING;
import static org.vereda.app.format.crs.Projection.GRID_ANGLE;
import static org.vereda.app.format.crs.Projection.LATITUDE;
import static org.vereda.app.format.crs.Projection.LONGITUDE;
import static org.vereda.app.format.crs.Projection.NORTHING;
import static org.vereda.app.format.crs.Projection.PARALLEL_1;
import static org.vereda.app.format.crs.Projection.PARALLEL_2;
import static org.vereda.app.format.crs.Projection.SCALE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.crs.Definition;
import org.vereda.app.format.crs.Epsg;
import org.vereda.app.format.crs.Geodetic;
import org.vereda.app.format.crs.Method;
import org.vereda.app.format.crs.Projection;
import org.vereda.app.format.io.Binary;
import org.vereda.wps.layer.LengthUnits;

/** The keys in which a GeoTIFF describes its CRS. */
final class GeoKeys {
  private static final int MODEL = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int CITATION = 1026;
  private static final int GEOGRAPHIC_CRS = 2048;
  private static final int GEOGRAPHIC_CITATION = 2049;
  private static final int DATUM = 2050;
  private static final int PRIME_MERIDIAN = 2051;
  private static final int ANGULAR_UNIT = 2054;
  private static final int ANGULAR_UNIT_SIZE = 2055;
  private static final int ELLIPSOID = 2056;
  private static final int SEMI_MAJOR = 2057;
  private static final int SEMI_MINOR = 2058;
  private static final int INVERSE_FLATTENING = 2059;
  private static final int PRIME_MERIDIAN_LONGITUDE = 2061;
  private static final int TO_WGS84 = 2062;
  private static final int PROJECTED_CRS = 3072;
  private static final int PROJECTED_CITATION = 3073;
  private static final int CONVERSION = 3074;
  private static final int METHOD = 3075;
  private static final int LINEAR_UNIT = 3076;
  private static final int LINEAR_UNIT_SIZE = 3077;
  private static final int VERTICAL_CRS = 4096;
  private static final int VERTICAL_DATUM = 4098;
  private static final int VERTICAL_UNIT = 4099;

  private static final int PROJECTED = 1;
  private static final int GEOGRAPHIC = 2;
  private static final int USER_DEFINED = 32767;
  private static final int METRE = 9001;
  private static final int DEGREE = 9102;
  private static final String WKT_CITATION = "ESRI PE String = ";
  private static final Pattern CITED_DATUM = Pattern.compile("Datum = ([^|]*)");
  private static final Pattern CITED_NAME = Pattern.compile("^(?:[GP]CS Name = )?([^|]*)");

  /** The keys that may hold a parameter: at the natural origin, the false one, or the centre. */
  private static final Map<String, List<Integer>> PARAMETERS =
      Map.of(
          PARALLEL_1, List.of(3078),
          PARALLEL_2, List.of(3079),
          LONGITUDE, List.of(3080, 3084, 3088, 3095),
          LATITUDE, List.of(3081, 3085, 3089),
          EASTING, List.of(3082, 3086, 3090),
          NORTHING, List.of(3083, 3087, 3091),
          SCALE, List.of(3092, 3093),
          AZIMUTH, List.of(3094),
          GRID_ANGLE, List.of(3096));

  /** An Integer, a double[] or a String each. */
  private final Map<Integer, Object> keys = new TreeMap<>();

  private GeoKeys() {}

  static GeoKeys read(Directory tags) throws IOException {
    GeoKeys read = new GeoKeys();
    long[] entries = tags.integers(Tag.GEO_KEYS);
    double[] reals = tags.reals(Tag.GEO_DOUBLES);
    String text = tags.text(Tag.GEO_TEXT);
    for (int i = 4; i + 3 < entries.length && i / 4 <= entries[3]; i += 4) {
      int key = (char) entries[i];
      int value = (char) entries[i + 3];
      int end = value + (char) entries[i + 2];
      if (entries[i + 1] == 0) {
        read.keys.put(key, value);
      } else if (entries[i + 1] == Tag.GEO_TEXT && value < text.length()) {
        read.keys.put(key, text.substring(value, Math.min(end, text.length())));
      } else if (entries[i + 1] == Tag.GEO_DOUBLES) {
        if (end == value || end > reals.length) {
          throw Binary.damaged(null);
        }
        read.keys.put(key, Arrays.copyOfRange(reals, value, end));
      }
    }
    return read;
  }

  /** The keys for a CRS: its code, else its parameters, else its WKT where Esri puts that. */
  static GeoKeys of(CoordinateReferenceSystem crs) {
    GeoKeys made = new GeoKeys();
    boolean isProjected = crs instanceof ProjectedCRS;
    made.keys.put(MODEL, isProjected ? PROJECTED : GEOGRAPHIC);
    made.keys.put(RASTER_TYPE, 1);
    OptionalInt code = Crs.epsgCode(crs);
    if (code.isPresent()) {
      made.keys.put(isProjected ? PROJECTED_CRS : GEOGRAPHIC_CRS, code.getAsInt());
      return made;
    }
    Definition definition = Definition.of(crs);
    Projection projection = definition.projection();
    if (definition.base().degreesPerUnit() != 1
        || (projection != null && projection.method().geoTiffCode() == 0)) {
      made.keys.put(MODEL, USER_DEFINED);
      made.keys.put(PROJECTED_CITATION, WKT_CITATION + Crs.wkt(crs));
      return made;
    }
    made.keys.put(CITATION, definition.name());
    made.putBase(definition.base());
    if (projection != null) {
      made.putProjection(projection, definition.metresPerUnit());
    }
    return made;
  }

  void writeTo(DirectoryWriter tags) {
    List<Integer> entries = new ArrayList<>(List.of(1, 1, 0, keys.size()));
    List<Double> reals = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    keys.forEach(
        (key, value) -> {
          if (value instanceof double[] numbers) {
            entries.addAll(List.of(key, Tag.GEO_DOUBLES, numbers.length, reals.size()));
            Arrays.stream(numbers).forEach(reals::add);
          } else if (value instanceof String words) {
            String ascii = words.replaceAll("[^ -~]", "_") + "|";
            entries.addAll(List.of(key, Tag.GEO_TEXT, ascii.length(), text.length()));
            text.append(ascii);
          } else {
            entries.addAll(List.of(key, 0, 1, (Integer) value));
          }
        });
    tags.putIntegers(Tag.GEO_KEYS, Directory.SHORT, entries.stream().mapToLong(it -> it).toArray());
    if (!reals.isEmpty()) {
      tags.putReals(Tag.GEO_DOUBLES, reals.stream().mapToDouble(it -> it).toArray());
    }
    if (!text.isEmpty()) {
      tags.putText(Tag.GEO_TEXT, text.toString());
    }
  }

  /** Whether the tie point is the centre of its cell, rather than the corner. */
  boolean tiesCentres() {
    return code(RASTER_TYPE) == 2;
  }

  boolean hasHeights() {
    return code(VERTICAL_CRS) != 0 || code(VERTICAL_DATUM) != 0 || code(VERTICAL_UNIT) != 0;
  }

  /** NaN if the keys do not say. */
  double metresPerHeightUnit() {
    return LengthUnits.ofGeoKeys(code(VERTICAL_CRS), code(VERTICAL_UNIT));
  }

  /** Null if the keys tie the raster to no place on Earth, as those of a site's own grid do. */
  @Nullable CoordinateReferenceSystem crs() {
    boolean isGeographic = code(MODEL) == GEOGRAPHIC;
    if (isCode(PROJECTED_CRS) && !isGeographic) {
      return inStatedUnit(Crs.decode("EPSG:" + code(PROJECTED_CRS)));
    }
    if (isGeographic && isCode(GEOGRAPHIC_CRS)) {
      return Crs.decode("EPSG:" + code(GEOGRAPHIC_CRS));
    }
    for (Object value : keys.values()) {
      if (value instanceof String text && text.contains(WKT_CITATION)) {
        int start = text.indexOf(WKT_CITATION) + WKT_CITATION.length();
        return Crs.decode(text.substring(start).replaceFirst("\\|.*", ""));
      }
    }
    boolean isProjected = isCode(CONVERSION) || isCode(METHOD);
    if (!isGeographic && !isProjected && code(MODEL) != PROJECTED) {
      return null;
    }
    String name = cited(CITED_NAME, keys.containsKey(CITATION) ? CITATION : PROJECTED_CITATION);
    if (isGeographic) {
      return Crs.of(name, () -> new Definition(name, base(), null, 1, Definition.Axes.EAST_NORTH));
    }
    CoordinateReferenceSystem crs = projected(name, degreesPerUnit());
    if (degreesPerUnit() == 1 || isCode(CONVERSION) || Crs.epsgCode(crs).isPresent()) {
      return crs;
    }
    // Many versions of GDAL write a projection's angles in degrees, whatever unit they name.
    CoordinateReferenceSystem inDegrees = projected(name, 1);
    if (Crs.epsgCode(inDegrees).isEmpty()) {
      throw new BadInputException(
          "its CRS has no code, and angles that may be in degrees or in another unit. Reproject it first, as gdalwarp does.");
    }
    return inDegrees;
  }

  private CoordinateReferenceSystem projected(String name, double degreesPerUnit) {
    boolean facesSouth = code(METHOD) == Method.SOUTH_ORIENTATED.geoTiffCode();
    Definition.Axes axes = facesSouth ? Definition.Axes.WEST_SOUTH : Definition.Axes.EAST_NORTH;
    return Crs.of(
        name,
        () -> new Definition(name, base(), projection(degreesPerUnit), metresPerUnit(), axes));
  }

  private CoordinateReferenceSystem inStatedUnit(CoordinateReferenceSystem crs) {
    if (code(LINEAR_UNIT) == 0
        || !(crs instanceof ProjectedCRS)
        || Math.abs(metresPerUnit() / Definition.metresPerUnit(crs) - 1) < 1e-9) {
      return crs;
    }
    Definition coded = Definition.of(crs);
    return Crs.of(
        coded.name(),
        () ->
            new Definition(
                coded.name(), coded.base(), coded.projection(), metresPerUnit(), coded.axes()));
  }

  private Geodetic base() {
    if (isCode(GEOGRAPHIC_CRS)) {
      return Definition.of(Crs.decode("EPSG:" + code(GEOGRAPHIC_CRS))).base();
    }
    String name = cited(CITED_NAME, GEOGRAPHIC_CITATION);
    if (isCode(DATUM)) {
      return Geodetic.of(name, Epsg.datum(code(DATUM)), degreesPerUnit());
    }
    double major = real(SEMI_MAJOR, Double.NaN);
    double inverseFlattening = real(INVERSE_FLATTENING, major / (major - real(SEMI_MINOR, major)));
    if (isCode(ELLIPSOID)) {
      var ellipsoid = Epsg.ellipsoid(code(ELLIPSOID));
      major = Geodetic.semiMajor(ellipsoid);
      inverseFlattening = ellipsoid.getInverseFlattening();
    }
    return new Geodetic(
        name,
        cited(CITED_DATUM, GEOGRAPHIC_CITATION),
        "unknown",
        major,
        inverseFlattening,
        isCode(PRIME_MERIDIAN)
            ? Epsg.primeMeridian(code(PRIME_MERIDIAN))
            : real(PRIME_MERIDIAN_LONGITUDE, 0) * degreesPerUnit(),
        degreesPerUnit(),
        keys.get(TO_WGS84) instanceof double[] shift ? shift : new double[0],
        0);
  }

  private Projection projection(double degreesPerUnit) {
    if (isCode(CONVERSION)) {
      return Epsg.projection(code(CONVERSION));
    }
    Map<String, Double> values = new HashMap<>();
    PARAMETERS.forEach(
        (parameter, places) -> {
          double unit =
              parameter.equals(SCALE)
                  ? 1
                  : Projection.isLength(parameter) ? metresPerUnit() : degreesPerUnit;
          places.stream()
              .filter(keys::containsKey)
              .findFirst()
              .ifPresent(key -> values.put(parameter, unit * real(key, 0)));
        });
    return Projection.of(Method.ofGeoTiff(code(METHOD)), values);
  }

  private void putBase(Geodetic base) {
    keys.put(GEOGRAPHIC_CRS, base.code() == 0 ? USER_DEFINED : base.code());
    keys.put(ANGULAR_UNIT, DEGREE);
    if (base.code() == 0) {
      keys.put(GEOGRAPHIC_CITATION, "GCS Name = " + base.name() + "|Datum = " + base.datum() + "|");
      keys.put(DATUM, USER_DEFINED);
      keys.put(ELLIPSOID, USER_DEFINED);
      keys.put(SEMI_MAJOR, new double[] {base.semiMajor()});
      keys.put(SEMI_MINOR, new double[] {base.semiMinor()});
      keys.put(PRIME_MERIDIAN_LONGITUDE, new double[] {base.primeMeridian()});
      if (base.toWgs84().length > 0) {
        keys.put(TO_WGS84, base.toWgs84());
      }
    }
  }

  private void putProjection(Projection projection, double metresPerUnit) {
    keys.put(PROJECTED_CRS, USER_DEFINED);
    keys.put(CONVERSION, USER_DEFINED);
    keys.put(METHOD, projection.method().geoTiffCode());
    keys.put(LINEAR_UNIT, metresPerUnit == 1 ? METRE : USER_DEFINED);
    if (metresPerUnit != 1) {
      keys.put(LINEAR_UNIT_SIZE, new double[] {metresPerUnit});
    }
    // Readers differ in which of a parameter's keys they try for a method, so all are set.
    projection
        .asGdalWritesIt()
        .forEach(
            (parameter, value) -> {
              double[] stored = {Projection.isLength(parameter) ? value / metresPerUnit : value};
              PARAMETERS.getOrDefault(parameter, List.of()).forEach(key -> keys.put(key, stored));
            });
  }

  private double metresPerUnit() {
    return isCode(LINEAR_UNIT) ? LengthUnits.ofEpsg(code(LINEAR_UNIT)) : real(LINEAR_UNIT_SIZE, 1);
  }

  private double degreesPerUnit() {
    return switch (code(ANGULAR_UNIT)) {
      case 9101 -> Math.toDegrees(1);
      case 9103 -> 1.0 / 60;
      case 9104 -> 1.0 / 3600;
      case 9105, 9106 -> 0.9;
      case USER_DEFINED -> Math.toDegrees(real(ANGULAR_UNIT_SIZE, Math.toRadians(1)));
      default -> 1;
    };
  }

  private String cited(Pattern part, int key) {
    Matcher found = part.matcher(keys.get(key) instanceof String text ? text : "");
    return found.find() && !found.group(1).isBlank() ? found.group(1) : "unknown";
  }

  private int code(int key) {
    return keys.get(key) instanceof Integer code ? code : 0;
  }

  private boolean isCode(int key) {
    return code(key) != 0 && code(key) != USER_DEFINED;
  }

  private double real(int key, double otherwise) {
    return keys.get(key) instanceof double[] values ? values[0] : otherwise;
  }
}
