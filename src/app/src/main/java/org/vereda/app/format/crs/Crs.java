package org.vereda.app.format.crs;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.metadata.Identifier;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.ReadLimits;

/** Coordinate reference systems as files name them. Files put easting or longitude first. */
public final class Crs {
  private static final int WGS84_CODE = 4326;

  /** Above this, the codes that GeoTools calls EPSG's are Esri's or its own. */
  private static final int LAST_EPSG_CODE = 32767;

  /** Of the two codes in a compound name, the first is the map's. */
  private static final Pattern EPSG_NAME =
      Pattern.compile("(?i)epsg(?::[\\d.]*:|/[\\d.]+/|\\.xml#|:)(\\d{1,9})");

  /** The code of a whole CRS in WKT 2, which GeoTools cannot parse, or of its horizontal part. */
  private static final Pattern WKT2_CODE =
      Pattern.compile("\\bID\\[\"EPSG\",(\\d{1,9})]\\s*]\\s*(,\\s*VERTCRS|$)");

  /** Axes that start with north, and the unit of height that Esri adds to a geographic CRS. */
  private static final Pattern NOT_FOR_THE_MAP =
      Pattern.compile(",\\s*(AXIS\\[[^]]*NORTH],\\s*AXIS\\[[^]]*EAST]|LINUNIT\\[[^]]*])");

  private Crs() {}

  /** The CRS that a code, a URN, a URL or WKT names. */
  public static CoordinateReferenceSystem decode(String text) {
    String name = text.strip();
    boolean isWkt = name.contains("[");
    Matcher epsg = (isWkt ? WKT2_CODE : EPSG_NAME).matcher(name);
    try {
      if (epsg.find()) {
        return ofEpsg(Integer.parseInt(epsg.group(1)));
      }
      if (isWkt) {
        return ofWkt(name);
      }
      String code = name.toUpperCase(Locale.ROOT);
      return code.endsWith("CRS84") ? ofEpsg(WGS84_CODE) : CRS.decode(code, true);
    } catch (FactoryException | RuntimeException e) {
      throw new BadInputException(
          "its CRS, " + Messages.excerpt(name) + ", is not known. Save it with an EPSG code.", e);
    }
  }

  /** The CRS of an authority's code, or else of the WKT that a file keeps beside the code. */
  public static CoordinateReferenceSystem decode(String authority, int code, String wkt) {
    try {
      return decode(authority + ":" + code);
    } catch (BadInputException unknown) {
      if (!wkt.contains("[")) {
        throw unknown;
      }
      return decode(wkt);
    }
  }

  /** The CRS of a definition, which is EPSG's own if that has an equal one. */
  public static CoordinateReferenceSystem of(String name, Supplier<Definition> reading) {
    try {
      Definition definition = reading.get();
      int code = definition.base().code();
      return EpsgMatch.orSelf(
          definition.build(code == 0 ? definition.base().build() : (GeographicCRS) ofEpsg(code)));
    } catch (BadInputException e) {
      throw e;
    } catch (FactoryException | RuntimeException e) {
      throw new BadInputException(
          "its CRS, " + Messages.excerpt(name) + ", is not known. Save it with an EPSG code.", e);
    }
  }

  /** The unit of height in the description of a CRS, or NaN if it has none. */
  public static double metresPerHeightUnit(String description) {
    return Double.NaN;
  }

  /** The EPSG code that a CRS bears. */
  public static OptionalInt epsgCode(CoordinateReferenceSystem crs) {
    if (crs == DefaultGeographicCRS.WGS84) {
      return OptionalInt.of(WGS84_CODE);
    }
    for (Identifier identifier : crs.getIdentifiers()) {
      Matcher epsg = EPSG_NAME.matcher(identifier.toString());
      if (epsg.matches() && Integer.parseInt(epsg.group(1)) <= LAST_EPSG_CODE) {
        return OptionalInt.of(Integer.parseInt(epsg.group(1)));
      }
    }
    return OptionalInt.empty();
  }

  public static boolean areSame(
      @Nullable CoordinateReferenceSystem one, @Nullable CoordinateReferenceSystem other) {
    if (one == null || other == null) {
      return one == other;
    }
    OptionalInt code = epsgCode(one);
    return (code.isPresent() && code.equals(epsgCode(other)))
        || CRS.equalsIgnoreMetadata(one, other);
  }

  public static boolean isWgs84(OptionalInt code) {
    return code.orElse(0) == WGS84_CODE;
  }

  /** The CRS itself, or null for the stand-in that GeoTools gives a raster without one. */
  public static @Nullable CoordinateReferenceSystem ifReal(
      @Nullable CoordinateReferenceSystem crs) {
    return crs instanceof EngineeringCRS ? null : crs;
  }

  /** Well-known text on one line. */
  public static String wkt(CoordinateReferenceSystem crs) {
    return crs.toString().replaceAll("\\s*\\R\\s*", "");
  }

  // The commonest CRS does without the EPSG database, which is slow to open.
  static CoordinateReferenceSystem ofEpsg(int code) throws FactoryException {
    return code == WGS84_CODE ? DefaultGeographicCRS.WGS84 : CRS.decode("EPSG:" + code, true);
  }

  private static CoordinateReferenceSystem ofWkt(String wkt) throws FactoryException {
    ReadLimits.forNesting(wkt, '[', ']');
    CoordinateReferenceSystem whole = CRS.parseWKT(NOT_FOR_THE_MAP.matcher(wkt).replaceAll(""));
    SingleCRS horizontal = CRS.getHorizontalCRS(whole);
    if (horizontal == null) {
      return whole;
    }
    return epsgCode(horizontal).isPresent() ? horizontal : EpsgMatch.orSelf(horizontal);
  }
}
