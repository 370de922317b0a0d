package org.vereda.wps.layer;

import java.util.Locale;
import javax.measure.Unit;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.jspecify.annotations.Nullable;
import si.uom.SI;

/** Units of length, by the names that files give them. */
public final class LengthUnits {
  private LengthUnits() {}

  /**
   * The metres in EPSG's unit of a code, or NaN. The commonest do without the database, which is
   * slow to open.
   */
  public static double ofEpsg(int unit) {
    try {
      return switch (unit) {
        case 0, Short.MAX_VALUE -> Double.NaN;
        case 9001 -> 1;
        case 9002 -> 0.3048;
        case 9003 -> 1200.0 / 3937;
        default ->
            metres(
                ReferencingFactoryFinder.getCSAuthorityFactory("EPSG", null)
                    .createUnit("EPSG:" + unit));
      };
    } catch (FactoryException e) {
      return Double.NaN;
    }
  }

  /**
   * The unit of height that a GeoTIFF's two keys give, or NaN. Where they differ the one that is
   * not the metre counts, as lidar tiles pair feet with a metric code.
   */
  public static double ofGeoKeys(int verticalCrs, int verticalUnit) {
    double stated = ofEpsg(verticalUnit);
    double implied;
    try {
      implied =
          verticalCrs == 0 || verticalCrs == Short.MAX_VALUE
              ? Double.NaN
              : ofHeights(CRS.decode("EPSG:" + verticalCrs));
    } catch (FactoryException e) {
      implied = Double.NaN;
    }
    return Double.isNaN(stated) || (stated == 1 && !Double.isNaN(implied)) ? implied : stated;
  }

  /** NaN if the CRS has no vertical part. */
  static double ofHeights(CoordinateReferenceSystem crs) {
    var vertical = CRS.getVerticalCRS(crs);
    return vertical == null
        ? Double.NaN
        : metres(vertical.getCoordinateSystem().getAxis(0).getUnit());
  }

  static double metres(@Nullable Unit<?> unit) {
    return unit != null && unit.isCompatible(SI.METRE)
        ? unit.asType(Length.class).getConverterTo(SI.METRE).convert(1.0)
        : Double.NaN;
  }

  /** The metres in a unit, or NaN if the name is not that of a length. */
  public static double metres(String name) {
    String key =
        name.toLowerCase(Locale.ROOT)
            .replaceAll("[\\s_().-]", "")
            .replaceAll("f(oo|ee)t", "ft")
            .replaceAll("met(er|re)s?", "m");
    return switch (key) {
      case "m" -> 1;
      case "ft", "internationalft", "ftinternational", "intlft", "ftintl" -> 0.3048;
      case "ftus", "usft", "ussurveyft", "ftsurveyus", "ftussurvey", "surveyft" -> 1200.0 / 3937;
      case "km", "kilom" -> 1000;
      case "dm", "decim" -> 0.1;
      case "cm", "centim" -> 0.01;
      case "mm", "millim" -> 0.001;
      default -> Double.NaN;
    };
  }
}
