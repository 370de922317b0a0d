package org.vereda.app.format.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.ReadLimits;

/**
 * The cells of a CSV file. Its header is the first row that names a geometry, and its separator the
 * one that splits that row most. Titles above the header and empty rows are left out.
 */
record CsvSheet(char separator, CsvHeader header, List<Row> rows) {
  private static final String SEPARATORS = ",;\t| ";
  private static final int LINES_SEARCHED = 100;
  private static final int CHARACTERS_SEARCHED = 1 << 18;
  private static final int BYTES_A_CELL = 100;

  /** A last row of our own. If it does not come back, a quote was left open and swallowed it. */
  private static final String END = "\uFFFF";

  /** Quotes that the parser leaves: after a space, or after the = that keeps a code's zeros. */
  private static final Pattern LATE_QUOTES = Pattern.compile("(?: +|=)\"([^\"]*)\" *");

  record Row(long line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    BadInputException refuse(String complaint) {
      return new BadInputException("line " + line + ": " + complaint);
    }
  }

  private record Start(char separator, Row header) {
    boolean precedes(@Nullable Start other) {
      return other == null
          || header.line() < other.header.line()
          || (header.line() == other.header.line()
              && header.cells().size() > other.header.cells().size());
    }
  }

  static CsvSheet of(String text) {
    try {
      return split(text, findStart(text));
    } catch (CsvParseException e) {
      throw new BadInputException("a row is too long or too wide. Save it as GeoPackage.", e);
    }
  }

  /** The table among a spreadsheet's rows, if one of them names a geometry. */
  static Optional<CsvSheet> of(List<Row> all) {
    List<Row> rows =
        all.stream()
            .map(row -> new Row(row.line(), row.cells().stream().map(CsvSheet::trimmed).toList()))
            .filter(row -> !row.cells().stream().allMatch(String::isEmpty))
            .toList();
    return rows.stream()
        .limit(LINES_SEARCHED)
        .filter(row -> new CsvHeader(row.cells()).namesGeometry())
        .findFirst()
        .map(
            header ->
                new CsvSheet(
                    '\t',
                    new CsvHeader(header.cells()),
                    rows.stream()
                        .filter(
                            row ->
                                row.line() > header.line() && !row.cells().equals(header.cells()))
                        .toList()));
  }

  private static Start findStart(String text) {
    String head = text.substring(0, Math.min(text.length(), CHARACTERS_SEARCHED));
    Start first = null;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      // Any title can be split at its spaces, so they count only where nothing else does.
      if (separator != ' ' || first == null) {
        for (Row row : rows(head, separator).limit(LINES_SEARCHED).toList()) {
          Start start = new Start(separator, row);
          if (new CsvHeader(row.cells()).namesGeometry() && start.precedes(first)) {
            first = start;
          }
        }
      }
    }
    if (first == null) {
      throw noHeader(head);
    }
    return first;
  }

  private static CsvSheet split(String text, Start start) {
    Row header = start.header();
    List<Row> rows = new ArrayList<>();
    rows(text + "\n" + END, start.separator())
        .filter(row -> row.line() > header.line())
        // Files joined end to end repeat their header.
        .filter(row -> !row.cells().equals(header.cells()))
        .forEach(
            row -> {
              rows.add(row);
              if (rows.size() % 4096 == 0) {
                ReadLimits.forLayer(0, (long) BYTES_A_CELL * rows.size() * header.cells().size());
              }
            });
    Row last = rows.isEmpty() ? header : rows.remove(rows.size() - 1);
    if (!last.cells().equals(List.of(END))) {
      throw last.refuse("a quotation mark is never closed, or the file is cut short. Mend it.");
    }
    return new CsvSheet(start.separator(), new CsvHeader(header.cells()), rows);
  }

  private static Stream<Row> rows(String text, char separator) {
    return CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text).stream()
        .map(record -> row(record, separator))
        .filter(row -> !row.cells().stream().allMatch(String::isEmpty));
  }

  private static Row row(CsvRecord record, char separator) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (String field : record.getFields()) {
      Matcher quoted = field.contains("\"") ? LATE_QUOTES.matcher(field) : null;
      String cell = trimmed(quoted != null && quoted.matches() ? quoted.group(1) : field);
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return new Row(record.getStartingLineNumber(), cells);
  }

  private static String trimmed(String field) {
    int start = 0;
    int end = field.length();
    while (start < end && isBlank(field.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(field.charAt(end - 1))) {
      end--;
    }
    return field.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }

  private static BadInputException noHeader(String text) {
    if (text.isBlank()) {
      return new BadInputException("it is empty. Save the table again.");
    }
    if (text.startsWith("PK\u0003\u0004")) {
      return new BadInputException(
          "it is a workbook or a zip, not text. If it is a workbook, name it .xlsx.");
    }
    return new BadInputException(
        "no row names the columns x and y, lon and lat, or WKT. It starts with "
            + Messages.excerpt(text.strip().lines().findFirst().orElse(""))
            + ". Add such a header.");
  }
}
