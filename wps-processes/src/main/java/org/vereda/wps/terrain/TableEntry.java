package org.vereda.wps.terrain;

import java.util.List;
import java.util.regex.Pattern;

/** One key=value of a table that a user typed. The key is empty if there is no sign. */
record TableEntry(String text, String key, String value) {
  /** Entries are parted by commas, semicolons or lines. */
  static List<TableEntry> read(String table) {
    return Pattern.compile("[,;\\r\\n]")
        .splitAsStream(table)
        .map(String::strip)
        .filter(entry -> !entry.isEmpty())
        .map(TableEntry::of)
        .toList();
  }

  private static TableEntry of(String text) {
    int sign = text.lastIndexOf('=');
    return new TableEntry(
        text, text.substring(0, Math.max(0, sign)).strip(), text.substring(sign + 1).strip());
  }
}
