package org.vereda.app.gml;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;

/** The one CRS of a collection, as its srsName attributes reveal it, and their axis order. */
final class LayerCrs {
  /** The spelling that GeoServer writes, and in which easting comes first. */
  static final String EASTING_FIRST = "http://www.opengis.net/gml/srs/epsg.xml#";

  /** The spellings in which coordinates follow the EPSG's own axis order. */
  private static final Pattern AUTHORITY_ORDER =
      Pattern.compile(
          "(?:urn:(?:x-)?ogc:def:crs:EPSG:(?:[\\d.]*:)?|https?://www.opengis.net/def/crs/EPSG/[\\d.]+/)(\\d+)",
          Pattern.CASE_INSENSITIVE);

  private @Nullable CoordinateReferenceSystem crs;
  private @Nullable String name;
  private boolean declared;
  private boolean northingFirst;

  @Nullable CoordinateReferenceSystem get() {
    return crs;
  }

  boolean northingFirst() {
    return northingFirst;
  }

  /** Takes an envelope's srsName, which holds until a geometry has its own. */
  void suggest(@Nullable String srsName) {
    if (srsName != null && name == null) {
      adopt(srsName);
    }
  }

  /** Takes a geometry's srsName. */
  void declare(@Nullable String srsName) {
    if (srsName == null) {
      return;
    }
    if (!srsName.equals(name)) {
      CoordinateReferenceSystem earlier = crs;
      String earlierName = name;
      adopt(srsName);
      if (declared && !CRS.equalsIgnoreMetadata(earlier, crs)) {
        throw new BadInputException(
            "The GML mixes " + earlierName + " with " + srsName + ". Send it in one CRS.");
      }
    }
    declared = true;
  }

  private void adopt(String srsName) {
    name = srsName;
    Matcher authority = AUTHORITY_ORDER.matcher(srsName);
    boolean authorityOrder = authority.matches();
    crs =
        Crs.decode(
            authorityOrder
                ? "EPSG:" + authority.group(1)
                : srsName.replace(EASTING_FIRST, "EPSG:"));
    northingFirst = authorityOrder && isNorthingFirst(authority.group(1));
  }

  private static boolean isNorthingFirst(String code) {
    try {
      return CRS.getAxisOrder(CRS.decode("urn:ogc:def:crs:EPSG::" + code))
          == CRS.AxisOrder.NORTH_EAST;
    } catch (FactoryException e) {
      throw new BadInputException("The axis order of EPSG:" + code + " is unknown. Write it so.");
    }
  }
}
