package org.vereda.wps.layer;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.logging.Logger;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Makes a feature type that every output format of GeoServer can write. */
final class ResultSchema {
  /** A note is one line of a log, so it lists no more characters. */
  private static final int LONGEST_NOTE = 2000;

  /** Without a namespace of its own, a type crashes GML output or lands in GML's. */
  private static final String NAMESPACE = "urn:vereda";

  private static final String GEOMETRY = "the_geom";

  /** Besides our geometry's, names that GeoJSON and GML readers take for their own. */
  private static final Set<String> RESERVED = Set.of(GEOMETRY, "geometry", "boundedby");

  private static final Set<Class<?>> PLAIN_TYPES =
      Set.of(
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigInteger.class,
          BigDecimal.class);

  /** An attribute of ours. One that yields takes a suffix where the user has its name. */
  record Field(String name, Class<?> type, boolean yields) {}

  private ResultSchema() {}

  static SimpleFeatureType of(
      String name,
      Class<? extends Geometry> geometryType,
      @Nullable CoordinateReferenceSystem crs,
      List<Column> copied,
      List<Field> own) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(name);
    builder.setNamespaceURI(NAMESPACE);
    builder.setCRS(crs);
    builder.add(GEOMETRY, geometryType);
    Set<String> taken = new HashSet<>(RESERVED);
    String[] ownNames = new String[own.size()];
    for (int i = 0; i < ownNames.length; i++) {
      if (!own.get(i).yields) {
        ownNames[i] = claim(own.get(i).name, taken);
      }
    }
    // Names that need no change are claimed first, so that an area_1 of the user's stays theirs.
    String[] names = new String[copied.size()];
    for (int i = 0; i < names.length; i++) {
      String given = copied.get(i).name();
      if (given.equals(clean(given)) && taken.add(given.toLowerCase(Locale.ROOT))) {
        names[i] = given;
      }
    }
    List<String> changes = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      Column column = copied.get(i);
      if (names[i] == null) {
        names[i] = claim(column.name(), taken);
        changes.add(column.name() + " is now " + names[i]);
      }
      builder.add(names[i], writable(column.type()));
    }
    if (!changes.isEmpty()) {
      String all = String.join(", ", changes);
      Logger.getLogger("org.vereda")
          .warning(
              "result: an attribute is renamed where its name is taken or GML cannot hold it: "
                  + (all.length() > LONGEST_NOTE
                      ? all.substring(0, LONGEST_NOTE) + "... (" + changes.size() + " in all)"
                      : all)
                  + ".");
    }
    for (int i = 0; i < own.size(); i++) {
      Field field = own.get(i);
      builder.add(field.yields ? claim(field.name, taken) : ownNames[i], writable(field.type));
    }
    return builder.buildFeatureType();
  }

  /** A value in the class of its attribute. GeoServer would write NaN as text. */
  static @Nullable Object conform(@Nullable Object value, Class<?> type) {
    if (value == null) {
      return null;
    } else if (type == String.class) {
      return value.toString();
    } else if (value instanceof Number number) {
      if (!Double.isFinite(number.doubleValue())) {
        return null;
      } else if (type == Double.class) {
        return number.doubleValue();
      } else if (type == Integer.class) {
        return Math.toIntExact(number.longValue());
      }
    }
    return value;
  }

  private static Class<?> writable(Class<?> type) {
    if (PLAIN_TYPES.contains(type) || Date.class.isAssignableFrom(type)) {
      return type;
    }
    return type == Number.class ? Double.class : String.class;
  }

  /** Shapefiles and GeoPackages ignore letter case, so names must differ by more. */
  private static String claim(String wanted, Set<String> taken) {
    String stem = clean(wanted);
    String name = stem;
    for (int suffix = 1; !taken.add(name.toLowerCase(Locale.ROOT)); suffix++) {
      name = stem + "_" + suffix;
    }
    return name;
  }

  /** An attribute becomes an XML element in GML. */
  private static String clean(String name) {
    String legal = name.replaceAll("[^\\p{L}\\p{Nd}_.-]|[ªºµ]", "_");
    return legal.matches("[\\p{L}_].*") ? legal : "_" + legal;
  }
}
