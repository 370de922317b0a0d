package org.vereda.app.format.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.wps.layer.Numbers;

/** The two ways to write a number. Each groups its thousands with the other's mark, or spaces. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final String SPACES = " '\u2019\u00A0\u2009\u202F";
  private static final int LONGEST_WHOLE = 18;

  private final char mark;
  private final Pattern grouped;
  private final String groupMarks;

  DecimalMark(char mark, char groupMark) {
    this.mark = mark;
    groupMarks = groupMark + SPACES;
    grouped =
        Pattern.compile("[+-]?[1-9]\\d{0,2}([" + groupMarks + "]\\d{3}){1,6}([" + mark + "]\\d*)?");
  }

  /** The Integer, Long or Double that a text spells in this way, or null. */
  public @Nullable Number parse(String text) {
    String signed = text.replace('\u2212', '-');
    StringBuilder plain = new StringBuilder(signed.length());
    boolean whole = true;
    for (int i = 0; i < signed.length(); i++) {
      char c = signed.charAt(i);
      if (groupMarks.indexOf(c) < 0) {
        plain.append(c == mark ? '.' : c);
        whole &= c != mark && c != 'e' && c != 'E';
      }
    }
    if (plain.length() < signed.length() && !grouped.matcher(signed).matches()) {
      return null;
    }
    double value = Numbers.parse(plain);
    if (Double.isNaN(value)) {
      return null;
    }
    if (!whole) {
      return value;
    }
    // A longer run of digits is a code, which a double would round.
    return plain.length() > LONGEST_WHOLE
        ? null
        : LayerBuilder.whole(Long.parseLong(plain.toString()));
  }
}
