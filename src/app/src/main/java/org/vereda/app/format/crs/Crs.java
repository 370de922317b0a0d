package org.vereda.app.format.crs;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;
import org.vereda.wps.crs.Systems;

/** Coordinate reference systems as files name them. Files put easting or longitude first. */
public final class Crs {
  private static final int WGS84_CODE = 4326;

  /** Above this, the codes that GeoTools calls EPSG's are Esri's or its own. */
  private static final int LAST_EPSG_CODE = 32767;

  /** Of the two codes in a compound name, the first is the map's. */
  private static final Pattern EPSG_NAME =
      Pattern.compile("(?i)epsg(?::[\\d.]*:|/[\\d.]+/|\\.xml#|:)(\\d{1,9})");

  private static final Pattern WKT = Pattern.compile("\\w+\\s*[\\[(]");

  @FunctionalInterface
  private interface Making {
    CoordinateReferenceSystem make() throws FactoryException;
  }

  private Crs() {}

  /** The CRS of a code, a URN, a URL, WKT 1 or 2, or an ArcInfo .prj file. */
  public static CoordinateReferenceSystem decode(String text) {
    String name = text.strip();
    return orRefuse(
        name,
        () -> {
          if (WKT.matcher(name).lookingAt()) {
            return ofWkt(name);
          }
          if (ArcInfoPrj.isOne(name)) {
            return EpsgMatch.resolve(new ArcInfoPrj(name).definition(), 0);
          }
          Matcher epsg = EPSG_NAME.matcher(name);
          if (epsg.find() && Integer.parseInt(epsg.group(1)) <= LAST_EPSG_CODE) {
            return ofEpsg(Integer.parseInt(epsg.group(1)));
          }
          String code =
              epsg.find(0)
                  ? "EPSG:" + epsg.group(1)
                  : name.toUpperCase(Locale.ROOT)
                      .replaceFirst("^URN:OGC:DEF:CRS:(ESRI):.*:", "$1:");
          if (code.matches("(ESRI|EPSG):(102100|900913)")) {
            return ofEpsg(3857);
          }
          return code.matches(".*CRS:?84H?")
              ? ofEpsg(WGS84_CODE)
              : onEpsgDatum(CRS.decode(code, true));
        });
  }

  /** The CRS of an EPSG code, or else of the WKT that a file keeps beside a code. */
  public static CoordinateReferenceSystem decode(String authority, int code, String wkt) {
    boolean hasWkt = WKT.matcher(wkt.strip()).lookingAt();
    if (hasWkt && !(authority.equalsIgnoreCase("EPSG") && code <= LAST_EPSG_CODE)) {
      return decode(wkt);
    }
    try {
      return decode(authority + ":" + code);
    } catch (BadInputException unknown) {
      if (!hasWkt) {
        throw unknown;
      }
      return decode(wkt);
    }
  }

  /** The CRS of a definition, which is EPSG's own if that has an equal one. */
  public static CoordinateReferenceSystem of(String name, Supplier<Definition> reading) {
    return orRefuse(name, () -> EpsgMatch.resolve(reading.get(), 0));
  }

  /** The unit of height in the description of a CRS, or NaN if it has none. */
  public static double metresPerHeightUnit(String description) {
    try {
      return ArcInfoPrj.isOne(description)
          ? new ArcInfoPrj(description).metresPerHeightUnit()
          : new WktReader(description).metresPerHeightUnit();
    } catch (IllegalArgumentException e) {
      throw new BadInputException("its CRS has a unit of height with no size. Mend it.", e);
    }
  }

  /** The EPSG code that a CRS bears. */
  public static OptionalInt epsgCode(CoordinateReferenceSystem crs) {
    int code = Systems.epsgCode(crs);
    return code == 0 ? OptionalInt.empty() : OptionalInt.of(code);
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
    try {
      return WktWriter.write(Definition.of(crs), epsgCode(crs).orElse(0));
    } catch (BadInputException knownOnlyToGeoTools) {
      return crs.toString().replaceAll("\\s*\\R\\s*", "");
    }
  }

  // The commonest CRS does without the EPSG database, which is slow to open.
  static CoordinateReferenceSystem ofEpsg(int code) throws FactoryException {
    return code == WGS84_CODE ? DefaultGeographicCRS.WGS84 : Systems.inFileOrder("EPSG:" + code);
  }

  private static CoordinateReferenceSystem ofWkt(String wkt) throws FactoryException {
    WktReader text = new WktReader(wkt);
    if (text.isLocal()) {
      return DefaultEngineeringCRS.GENERIC_2D;
    }
    try {
      return EpsgMatch.resolve(text.definition(), text.code());
    } catch (IllegalArgumentException | FactoryException e) {
      try {
        // GeoTools has a few rare projections that we have no names for.
        return text.code() != 0
            ? ofEpsg(text.code())
            : Objects.requireNonNull(CRS.getHorizontalCRS(CRS.parseWKT(wkt)));
      } catch (FactoryException | RuntimeException neither) {
        e.addSuppressed(neither);
        throw e;
      }
    }
  }

  /** Other authorities name their datums as Esri does, and give no shift. */
  private static CoordinateReferenceSystem onEpsgDatum(CoordinateReferenceSystem crs)
      throws FactoryException {
    if (CRS.getMapProjection(crs) != null
        && CRS.getMapProjection(crs)
            .getClass()
            .getName()
            .matches("org.geotools.*CylindricalEqualArea")) {
      throw new FactoryException("GeoTools misstates the parameters of this projection.");
    }
    try {
      return EpsgMatch.resolve(Definition.of(crs), 0);
    } catch (BadInputException knownOnlyToGeoTools) {
      return crs;
    }
  }

  private static CoordinateReferenceSystem orRefuse(String name, Making making) {
    try {
      return making.make();
    } catch (BadInputException e) {
      throw e;
    } catch (FactoryException | RuntimeException e) {
      throw new BadInputException(
          "its CRS, "
              + Messages.excerpt(name)
              + ", is not known. Reproject it to one with a common EPSG code.",
          e);
    }
  }
}
