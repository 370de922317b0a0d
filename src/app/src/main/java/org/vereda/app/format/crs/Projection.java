package org.vereda.app.format.crs;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.measure.Unit;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.Conversion;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;
import si.uom.NonSI;
import si.uom.SI;

/** A map projection, with its angles in degrees and its lengths in metres. */
public record Projection(Method method, Map<String, Double> values) {
  public static final String LATITUDE = "latitude_of_origin";
  public static final String LONGITUDE = "central_meridian";
  public static final String PARALLEL_1 = "standard_parallel_1";
  public static final String PARALLEL_2 = "standard_parallel_2";
  public static final String SCALE = "scale_factor";
  public static final String AZIMUTH = "azimuth";
  public static final String GRID_ANGLE = "rectified_grid_angle";
  public static final String EASTING = "false_easting";
  public static final String NORTHING = "false_northing";

  /** Each parameter after the pattern of its names. The first that fits counts. */
  private static final String[][] SPELLINGS = {
    {"scalefactor.*", SCALE},
    {"falseeasting|eastingat.*", EASTING},
    {"falsenorthing|northingat.*", NORTHING},
    {"standardparallel2|.*2ndstandardparallel", PARALLEL_2},
    {".*standardparallel1?", PARALLEL_1},
    {"azimuth.*|colatitudeofconeaxis", AZIMUTH},
    {".*rectified.*|xyplanerotation", GRID_ANGLE},
    {"latitudeof.*(origin|cent(er|re))|centralparallel", LATITUDE},
    {"longitudeof.*(origin|cent(er|re))|centralmeridian", LONGITUDE}
  };

  /** Settles which variant is meant where one name stands for several. */
  public static Projection of(Method named, Map<String, Double> given) {
    Map<String, Double> values = new TreeMap<>(given);
    Method method = named;
    double latitude = values.getOrDefault(LATITUDE, 0.0);
    switch (named) {
      case MERCATOR_1SP -> method = values.containsKey(PARALLEL_1) ? Method.MERCATOR_2SP : named;
      case LAMBERT_2SP -> {
        if (!values.containsKey(PARALLEL_2)
            && values.getOrDefault(PARALLEL_1, latitude) == latitude) {
          method = Method.LAMBERT_1SP;
          values.remove(PARALLEL_1);
        }
      }
      case POLAR_A -> {
        if (Math.abs(Math.abs(latitude) - 90) > 1e-9) {
          method = Method.POLAR_B;
          values.putIfAbsent(PARALLEL_1, latitude);
          values.remove(LATITUDE);
        }
      }
      case HOTINE_A, HOTINE_B -> values.putIfAbsent(GRID_ANGLE, values.getOrDefault(AZIMUTH, 0.0));
      default -> {}
    }
    return new Projection(method, values);
  }

  public static Projection of(Conversion conversion) {
    Map<String, Double> values = new TreeMap<>();
    for (GeneralParameterValue any : conversion.getParameterValues().values()) {
      String name = parameter(any.getDescriptor().getName().getCode());
      if (any instanceof ParameterValue<?> value
          && value.getValue() != null
          && !name.startsWith("semi")) {
        values.put(
            name,
            value.getUnit() == null || name.equals(SCALE)
                ? value.doubleValue()
                : value.doubleValue(unit(name, value)));
      }
    }
    return of(Method.named(conversion.getMethod().getName().getCode()), values);
  }

  /** Our name for a parameter, or its own in plain letters if we have none. */
  static String parameter(String name) {
    String key = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z\\d]", "");
    return Arrays.stream(SPELLINGS)
        .filter(it -> key.matches(it[0]))
        .map(it -> it[1])
        .findFirst()
        .orElse(key);
  }

  public static boolean isLength(String parameter) {
    return parameter.equals(EASTING) || parameter.equals(NORTHING);
  }

  /**
   * The parameters in GDAL's convention, where a polar projection's origin is its true parallel.
   */
  public Map<String, Double> asGdalWritesIt() {
    Map<String, Double> written = new TreeMap<>(values);
    if (method == Method.POLAR_B) {
      written.put(LATITUDE, Objects.requireNonNullElse(written.remove(PARALLEL_1), 90.0));
    }
    // GeoTools gives some methods parameters that GDAL does not, with values of no effect.
    written.keySet().removeIf(name -> Arrays.stream(SPELLINGS).noneMatch(it -> it[1].equals(name)));
    if (method == Method.LAMBERT_2SP) {
      written.remove(SCALE, 1.0);
    }
    return written;
  }

  /** GeoTools' parameters. One that it has no place for must be of no effect. */
  ParameterValueGroup toParameters() throws FactoryException {
    ParameterValueGroup group =
        ReferencingFactoryFinder.getMathTransformFactory(null)
            .getDefaultParameters(method.geoToolsName());
    Map<String, Double> rest = new TreeMap<>(values);
    for (var descriptor : group.getDescriptor().descriptors()) {
      String name = descriptor.getName().getCode();
      Double value = rest.remove(parameter(name));
      if (value != null) {
        boolean isLongitude = parameter(name).equals(LONGITUDE);
        group
            .parameter(name)
            .setValue(isLongitude ? Math.IEEEremainder(value, 360) : (double) value);
      }
    }
    rest.forEach(
        (name, value) -> {
          if (value != (name.contains("scale") ? 1 : 0)) {
            throw new BadInputException(
                "its map projection, %s, is not supported with a %s. Reproject it first."
                    .formatted(method.gdalName(), Messages.excerpt(name)));
          }
        });
    return group;
  }

  private static Unit<?> unit(String name, ParameterValue<?> value) {
    return isLength(name)
        ? SI.METRE
        : name.endsWith("scale") ? value.getUnit() : NonSI.DEGREE_ANGLE;
  }
}
