package org.vereda.app.format.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Angles in degrees, minutes and seconds, or with a letter for the hemisphere. */
final class Sexagesimal {
  private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d++)?+)(?!\\d)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([NSEW+-]?) *+"
              + NUMBER
              + " *+(?:[°º˚:]|DEG|D)? *+"
              + "(?:"
              + NUMBER
              + " *+['′’´:M]? *+"
              + "(?:"
              + NUMBER
              + " *+(?:[\"″”]|['′’´]{2})?)?)? *+([NSEW]?)");

  /** In 47d15m30s the last letter stands for seconds, and not for south. */
  private static final Pattern SECONDS_LETTER = Pattern.compile("(M *[\\d.,]+ *)S");

  private Sexagesimal() {}

  /** The degrees that a text spells, or null if it is no such angle or is on the other axis. */
  static @Nullable Double parse(String text, boolean isLatitude) {
    String plain = text.toUpperCase(Locale.ROOT).replace('\u2212', '-').replaceAll("\\h", " ");
    Matcher angle = ANGLE.matcher(SECONDS_LETTER.matcher(plain).replaceFirst("$1"));
    if (!angle.matches()) {
      return null;
    }
    String side = angle.group(1) + angle.group(5);
    double degrees = 0;
    for (int part = 0; part < 3 && angle.group(2 + part) != null; part++) {
      double value = Double.parseDouble(angle.group(2 + part).replace(',', '.'));
      boolean isLast = part == 2 || angle.group(3 + part) == null;
      // Rounding can bring the last part to 60.
      if ((part > 0 && (isLast ? value > 60 : value >= 60))
          || (!isLast && value != Math.rint(value))) {
        return null;
      }
      degrees += value / Math.pow(60, part);
    }
    if (!side.matches(isLatitude ? "[NS+-]?" : "[EW+-]?") || degrees > (isLatitude ? 90 : 360)) {
      return null;
    }
    return side.matches("[SW-]") ? -degrees : degrees;
  }
}
