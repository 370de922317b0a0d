package org.vereda.app.format.layer;

import java.io.IOException;
import java.io.StringReader;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.ReadLimits;

/** Reads the geometries of one layer from well-known text, each perhaps after {@code SRID=n;}. */
public final class Wkt {
  private static final Pattern SRID = Pattern.compile("(?i)\\s*SRID=(\\d+)\\s*;");
  private static final Pattern START =
      Pattern.compile(
          "(?is)\\s*(SRID=|((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|TRIANGLE|TIN)"
              + "\\s*Z?M?\\s*(\\(|EMPTY)).*");
  private static final Pattern TRIANGLE = Pattern.compile("(?i)\\bTRIANGLE");
  private static final Pattern MESH = Pattern.compile("(?i)\\b(TIN|POLYHEDRALSURFACE)");

  private final WKTReader reader = new WKTReader(Geometries.FACTORY);
  private @Nullable String srid;

  public Wkt() {
    reader.setFixStructure(true);
  }

  /** Whether a text starts as well-known text does. */
  public static boolean resembles(String text) {
    return START.matcher(withPlainSpaces(text)).matches();
  }

  public Geometry read(String text) {
    ReadLimits.forNesting(text, '(', ')');
    String plain = TRIANGLE.matcher(afterSrid(withPlainSpaces(text))).replaceAll("POLYGON");
    StringReader rest = new StringReader(MESH.matcher(plain).replaceAll("MULTIPOLYGON").strip());
    Geometry geometry;
    try {
      geometry = reader.read(rest);
      if (rest.read() >= 0) {
        throw new ParseException("text follows the geometry");
      }
    } catch (ParseException | IOException | IllegalArgumentException e) {
      throw new BadInputException(
          Messages.excerpt(text) + " is not well-known text, such as POINT (3 4). Mend it.", e);
    }
    for (Coordinate vertex : geometry.getCoordinates()) {
      Geometries.checkFinite(vertex.x, vertex.y);
    }
    return geometry;
  }

  /** The CRS that the geometries named, or null. */
  public @Nullable CoordinateReferenceSystem crs() {
    return srid == null || srid.equals("0") ? null : Crs.decode("EPSG:" + srid);
  }

  // Text copied from a web page has no-break spaces.
  private static String withPlainSpaces(String text) {
    return text.replace('\u00A0', ' ');
  }

  private String afterSrid(String text) {
    Matcher prefix = SRID.matcher(text);
    if (!prefix.lookingAt()) {
      return text;
    }
    if (!Objects.requireNonNullElse(srid, prefix.group(1)).equals(prefix.group(1))) {
      throw new BadInputException("its geometries have different SRIDs. Bring them to one CRS.");
    }
    srid = prefix.group(1);
    return text.substring(prefix.end());
  }
}
