package org.vereda.wps.layer;

import java.util.Locale;

/** Units of length, by the names that files give them. */
public final class LengthUnits {
  private LengthUnits() {}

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
