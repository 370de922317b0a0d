package org.vereda.app.format.table;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Prj;
import org.vereda.app.format.io.Archive;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.Element;
import org.vereda.app.format.io.LayerChoice;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.io.Text;
import org.vereda.app.format.table.CsvSheet.Row;
import org.vereda.wps.layer.Numbers;

/** A sheet of an Excel workbook, whose columns are named as those of a CSV file are. */
public final class Xlsx {
  private static final Pattern CELL_NAME = Pattern.compile("([A-Z]{1,3})\\d+");
  private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** The numbers of Excel's own formats for dates and times. */
  private static final Pattern DATE_FORMATS =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

  private static final int BYTES_A_CELL = 16;
  private static final double LAST_DAY = 3e6;

  private final Archive zip;
  private final Element workbook;
  private final List<String> texts;
  private final List<Boolean> dateStyles;

  private Xlsx(Archive zip) throws IOException {
    this.zip = zip;
    workbook = part("xl/workbook.xml");
    texts = part("xl/sharedStrings.xml").children("si").stream().map(Xlsx::text).toList();
    Element styles = part("xl/styles.xml");
    dateStyles =
        styles.child("cellXfs").children("xf").stream()
            .map(it -> isDate(it.attribute("numFmtId"), styles))
            .toList();
  }

  /** Reads the sheet of a name, or else the only one that has positions. */
  public static SimpleFeatureCollection read(
      Path file, @Nullable String sheetName, Sidecars sidecars) throws IOException {
    Map<String, CsvSheet> tables = new Xlsx(new Archive(file)).tables(sheetName != null);
    if (tables.isEmpty()) {
      throw new BadInputException(
          "no sheet has a row that names the columns x and y, lon and lat, or WKT. Add such a header.");
    }
    int picked = LayerChoice.pick(List.copyOf(tables.keySet()), sheetName);
    return new CsvLayer(List.copyOf(tables.values()).get(picked), List.of())
        .toCollection(Prj.read(sidecars));
  }

  private Map<String, CsvSheet> tables(boolean withHidden) throws IOException {
    Map<String, String> paths = new HashMap<>();
    for (Element link : part("xl/_rels/workbook.xml.rels").children()) {
      String target = link.attribute("Target");
      paths.put(
          link.attribute("Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
    }
    Map<String, CsvSheet> tables = new LinkedHashMap<>();
    for (Element sheet : workbook.child("sheets").children("sheet")) {
      if (withHidden || sheet.attribute("state").matches("(visible)?")) {
        List<Row> rows = rows(part(paths.getOrDefault(sheet.attribute("id"), "")));
        CsvSheet.of(rows).ifPresent(table -> tables.put(sheet.attribute("name"), table));
      }
    }
    return tables;
  }

  /** All rows are made as wide as the widest, since a sheet leaves empty cells out. */
  private List<Row> rows(Element sheet) {
    List<Row> rows = new ArrayList<>();
    int width = 0;
    long line = 0;
    for (Element row : sheet.child("sheetData").children("row")) {
      line = row.attribute("r").matches("\\d{1,9}") ? Long.parseLong(row.attribute("r")) : line + 1;
      List<String> cells = new ArrayList<>();
      int column = -1;
      for (Element cell : row.children("c")) {
        Matcher name = CELL_NAME.matcher(cell.attribute("r"));
        column =
            name.matches()
                ? name.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1
                : column + 1;
        String value = value(cell, line);
        if (!value.isEmpty()) {
          pad(cells, column + 1);
          cells.set(column, value);
        }
      }
      width = Math.max(width, cells.size());
      rows.add(new Row(line, cells));
      if (rows.size() % 256 == 0) {
        ReadLimits.forLayer(0, (long) BYTES_A_CELL * width * rows.size());
      }
    }
    for (Row row : rows) {
      pad(row.cells(), width);
    }
    return rows;
  }

  private static void pad(List<String> cells, int width) {
    cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
  }

  private String value(Element cell, long line) {
    String stored = cell.text("v");
    if (cell.has("f") && stored.isEmpty() && !cell.attribute("t").equals("str")) {
      throw new BadInputException(
          "line "
              + line
              + ": a formula has not been worked out. Open the workbook in a spreadsheet and save it.");
    }
    return switch (cell.attribute("t")) {
      case "s" ->
          stored.isEmpty() ? "" : item(texts, stored).orElseThrow(() -> Binary.damaged(null));
      case "inlineStr" -> text(cell.child("is"));
      case "b" -> stored.equals("1") ? "true" : "false";
      case "", "n" ->
          item(dateStyles, cell.attribute("s")).orElse(false) ? date(stored) : number(stored);
      default -> stored;
    };
  }

  /** A last zero keeps 1.125 from being read as thousands where text cells have decimal commas. */
  private static String number(String stored) {
    return stored.matches("-?[1-9]\\d{0,2}\\.\\d{3}") ? stored + "0" : stored;
  }

  private String date(String stored) {
    double days = Numbers.parse(stored);
    if (!(Math.abs(days) < LAST_DAY)) {
      return stored;
    }
    boolean isFrom1904 = workbook.child("workbookPr").attribute("date1904").matches("1|true");
    LocalDateTime start =
        isFrom1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    LocalDateTime time = start.plusSeconds(Math.round(days * Duration.ofDays(1).toSeconds()));
    return (days < 1 ? time.toLocalTime() : days == Math.rint(days) ? time.toLocalDate() : time)
        .toString();
  }

  private static boolean isDate(String format, Element styles) {
    for (Element own : styles.child("numFmts").children("numFmt")) {
      if (own.attribute("numFmtId").equals(format)) {
        return own.attribute("formatCode")
            .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "")
            .matches("(?i).*[ydhs].*");
      }
    }
    return DATE_FORMATS.matcher(format).matches();
  }

  /** Plain text, or runs of it in several fonts. */
  private static String text(Element item) {
    String text =
        item.text("t") + item.children("r").stream().map(run -> run.text("t")).collect(joining());
    return ESCAPED
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private static <T> Optional<T> item(List<T> list, String index) {
    boolean isThere = index.matches("\\d{1,9}") && Integer.parseInt(index) < list.size();
    return isThere ? Optional.of(list.get(Integer.parseInt(index))) : Optional.empty();
  }

  private Element part(String path) throws IOException {
    byte[] bytes = zip.bytes(path);
    return Element.parse(bytes == null ? "<absent/>" : Text.ofXml(bytes));
  }
}
