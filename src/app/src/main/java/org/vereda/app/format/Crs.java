package org.vereda.app.format;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.metadata.Identifier;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;

/** Coordinate reference systems as files name them. */
public final class Crs {
  private static final int WGS84_CODE = 4326;
  private static final Pattern EPSG_NAME =
      Pattern.compile("(?i)[^\\[]*epsg(?:[^\\[]*\\D)?(\\d{1,9})");

  private Crs() {}

  /** The CRS that a code, URN, URL or WKT names. A code gives easting or longitude first. */
  public static CoordinateReferenceSystem decode(String text) {
    String name = text.strip();
    Matcher epsg = EPSG_NAME.matcher(name);
    String code = epsg.matches() ? "EPSG:" + epsg.group(1) : name.toUpperCase(Locale.ROOT);
    // The commonest CRS does without the EPSG database, which is slow to open.
    if (code.equals("EPSG:" + WGS84_CODE) || code.endsWith("CRS84")) {
      return DefaultGeographicCRS.WGS84;
    }
    try {
      return name.contains("[") ? CRS.parseWKT(name) : CRS.decode(code, true);
    } catch (FactoryException | IllegalArgumentException e) {
      throw new BadInputException(
          "its CRS, " + Messages.excerpt(name) + ", is not known. Save it with an EPSG code.", e);
    }
  }

  /** The CRS of an authority's code, or else of the WKT that a file keeps beside the code. */
  static CoordinateReferenceSystem decode(String authority, int code, String wkt) {
    try {
      return decode(authority.equalsIgnoreCase("EPSG") ? "EPSG:" + code : wkt);
    } catch (BadInputException unknown) {
      return decode(wkt.contains("[") ? wkt : authority + ":" + code);
    }
  }

  /** The code that a CRS bears, or else the code of an equal one in the EPSG database. */
  public static OptionalInt epsgCode(CoordinateReferenceSystem crs) {
    if (crs == DefaultGeographicCRS.WGS84) {
      return OptionalInt.of(WGS84_CODE);
    }
    for (Identifier identifier : crs.getIdentifiers()) {
      Matcher epsg = EPSG_NAME.matcher(identifier.toString());
      if (epsg.matches()) {
        return OptionalInt.of(Integer.parseInt(epsg.group(1)));
      }
    }
    try {
      Integer code = CRS.lookupEpsgCode(crs, true);
      return code == null ? OptionalInt.empty() : OptionalInt.of(code);
    } catch (FactoryException e) {
      return OptionalInt.empty();
    }
  }

  static boolean isWgs84(OptionalInt code) {
    return code.orElse(0) == WGS84_CODE;
  }

  /** The CRS itself, or null for the stand-in that GeoTools gives a raster without one. */
  static @Nullable CoordinateReferenceSystem ifReal(@Nullable CoordinateReferenceSystem crs) {
    return crs instanceof EngineeringCRS ? null : crs;
  }

  /** Well-known text on one line. */
  static String wkt(CoordinateReferenceSystem crs) {
    return crs.toString().replaceAll("\\s*\\R\\s*", "");
  }
}
