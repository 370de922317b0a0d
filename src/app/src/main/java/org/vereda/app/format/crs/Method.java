package org.vereda.app.format.crs;

import java.util.Arrays;
import java.util.Locale;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;

/** The map projections that Vereda knows, with the names that each program gives them. */
public enum Method {
  TRANSVERSE_MERCATOR(1, "Transverse_Mercator", "", "Gauss_Kruger"),
  SOUTH_ORIENTATED(
      27, "Transverse_Mercator_South_Orientated", "Transverse Mercator (South Orientated)"),
  HOTINE_A(
      3,
      "Hotine_Oblique_Mercator",
      "",
      "Hotine Oblique Mercator (variant A)",
      "Hotine_Oblique_Mercator_Azimuth_Natural_Origin",
      "Rectified_Skew_Orthomorphic_Natural_Origin"),
  HOTINE_B(
      9815,
      "Hotine_Oblique_Mercator_Azimuth_Center",
      "Oblique_Mercator",
      "Hotine Oblique Mercator (variant B)",
      "Rectified_Skew_Orthomorphic_Center",
      "Swiss_Oblique_Cylindrical"),
  MERCATOR_1SP(7, "Mercator_1SP", "", "Mercator (variant A)", "Mercator"),
  MERCATOR_2SP(7, "Mercator_2SP", "", "Mercator (variant B)"),
  WEB_MERCATOR(0, "Mercator_Auxiliary_Sphere", "Popular Visualisation Pseudo Mercator"),
  LAMBERT_2SP(
      8,
      "Lambert_Conformal_Conic_2SP",
      "",
      "Lambert Conic Conformal (2SP)",
      "Lambert_Conformal_Conic"),
  LAMBERT_1SP(9, "Lambert_Conformal_Conic_1SP", "", "Lambert Conic Conformal (1SP)"),
  LAMBERT_BELGIUM(
      0, "Lambert_Conformal_Conic_2SP_Belgium", "", "Lambert Conic Conformal (2SP Belgium)"),
  LAMBERT_AZIMUTHAL(
      10, "Lambert_Azimuthal_Equal_Area", "", "Lambert Azimuthal Equal Area (Spherical)"),
  ALBERS(11, "Albers_Conic_Equal_Area", "", "Albers Equal Area", "Albers"),
  AZIMUTHAL_EQUIDISTANT(12, "Azimuthal_Equidistant", "", "Modified Azimuthal Equidistant"),
  EQUIDISTANT_CONIC(13, "Equidistant_Conic", "CT_Equidistant_Conic"),
  STEREOGRAPHIC(14, "Stereographic", ""),
  POLAR_A(15, "Polar_Stereographic", "", "Polar Stereographic (variant A)"),
  POLAR_B(
      15,
      "Polar_Stereographic",
      "Polar Stereographic (variant B)",
      "Stereographic_North_Pole",
      "Stereographic_South_Pole"),
  OBLIQUE_STEREOGRAPHIC(16, "Oblique_Stereographic", "", "Double_Stereographic"),
  EQUIRECTANGULAR(
      17,
      "Equirectangular",
      "Equidistant_Cylindrical",
      "Equidistant Cylindrical (Spherical)",
      "Plate_Carree"),
  CASSINI(18, "Cassini_Soldner", "", "Cassini"),
  GNOMONIC(19, "Gnomonic", ""),
  ORTHOGRAPHIC(21, "Orthographic", ""),
  POLYCONIC(22, "Polyconic", "", "American Polyconic"),
  ROBINSON(23, "Robinson", ""),
  SINUSOIDAL(24, "Sinusoidal", ""),
  VAN_DER_GRINTEN(
      25, "VanDerGrinten", "World_Van_der_Grinten_I", "Van_der_Grinten_I", "Van Der Grinten"),
  NEW_ZEALAND(26, "New_Zealand_Map_Grid", ""),
  CYLINDRICAL_EQUAL_AREA(
      28,
      "Cylindrical_Equal_Area",
      CylindricalEqualArea.NAME,
      "Lambert Cylindrical Equal Area (Spherical)",
      "Behrmann"),
  KROVAK(0, "Krovak", "", "Krovak (North Orientated)"),
  MOLLWEIDE(0, "Mollweide", ""),
  ECKERT_IV(0, "Eckert_IV", ""),
  WINKEL_TRIPEL(0, "Winkel_Tripel", ""),
  HOMOLOSINE(0, "Goode_Homolosine", ""),
  EQUAL_EARTH(0, "Equal_Earth", "Equal Earth");

  private final int geoTiffCode;
  private final String gdalName;
  private final String geoToolsName;
  private final String keys;

  /** GeoTools' name is empty where it is GDAL's. The others are EPSG's and Esri's. */
  Method(int geoTiffCode, String gdalName, String geoToolsName, String... otherNames) {
    this.geoTiffCode = geoTiffCode;
    this.gdalName = gdalName;
    this.geoToolsName = geoToolsName.isEmpty() ? gdalName : geoToolsName;
    keys = key("|" + gdalName + "|" + this.geoToolsName + "|" + String.join("|", otherNames) + "|");
  }

  static Method named(String name) {
    String wanted = "|" + key(name) + "|";
    return Arrays.stream(values())
        .filter(method -> wanted.length() > 2 && method.keys.contains(wanted))
        .findFirst()
        .orElseThrow(() -> unknown(Messages.excerpt(name)));
  }

  public static Method ofGeoTiff(int code) {
    return Arrays.stream(values())
        .filter(method -> code != 0 && method.geoTiffCode == code)
        .findFirst()
        .orElseThrow(() -> unknown("number " + code + " of GeoTIFF"));
  }

  /** 0 if GeoTIFF has none. */
  public int geoTiffCode() {
    return geoTiffCode;
  }

  String gdalName() {
    return gdalName;
  }

  String geoToolsName() {
    return geoToolsName;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z\\d|]", "");
  }

  private static BadInputException unknown(String name) {
    return new BadInputException(
        "its map projection, "
            + name
            + ", is not supported. Reproject it first, as gdalwarp and ogr2ogr do.");
  }
}
