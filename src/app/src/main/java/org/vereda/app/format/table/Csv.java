package org.vereda.app.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;
import org.vereda.app.format.crs.Prj;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.io.Text;
import org.vereda.app.format.layer.Names;
import org.vereda.app.format.layer.Table;

/** Tables as spreadsheets save them, with a pair of coordinate columns or a column of WKT. */
public final class Csv {
  /** What a spreadsheet would run. Such text is written after an apostrophe. */
  private static final Pattern FORMULA = Pattern.compile("'*+\\s*+[=+\\-@]");

  private Csv() {}

  public static SimpleFeatureCollection read(InputStream in) throws IOException {
    return read(in, Sidecars.NONE);
  }

  /** A .prj file gives the CRS, a .cpg file the code page, and a .csvt file the types. */
  public static SimpleFeatureCollection read(InputStream in, Sidecars sidecars) throws IOException {
    CsvSheet sheet = CsvSheet.of(Text.read(in, sidecars));
    List<String> types = List.of(sidecars.text("csvt").split(",", -1));
    return new CsvLayer(sheet, types).toCollection(Prj.read(sidecars));
  }

  /** Writes UTF-8, with the geometry as WKT. */
  public static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
    Table table = Table.of(features);
    Writer text = new OutputStreamWriter(out, UTF_8);

    CsvWriter csv = CsvWriter.builder().quoteStrategy(quotingText(table)).build(text);
    Names names = new Names();
    List<String> header = new ArrayList<>(List.of(names.claim("WKT")));
    table.columns().forEach(column -> header.add(guarded(names.claim(column.name()))));
    csv.writeRecord(header);
    WKTWriter wkt = new WKTWriter(3);
    for (Table.Row row : table.rows()) {
      Geometry geometry = row.geometry();
      List<String> cells = new ArrayList<>(List.of(geometry == null ? "" : wkt.write(geometry)));
      table.columns().forEach(column -> cells.add(cell(row.get(column))));
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  /** Writes a byte-order mark first, without which Excel does not take a file as UTF-8. */
  public static void writeMarked(SimpleFeatureCollection features, OutputStream out)
      throws IOException {
    out.write("\uFEFF".getBytes(UTF_8));
    write(features, out);
  }

  /** Writes the .prj and .csvt files from which GDAL and QGIS take the CRS and the types. */
  public static void writeSidecars(SimpleFeatureCollection features, Path file) throws IOException {
    Table table = Table.of(features);
    Prj.write(table.crs(), file);
    Files.writeString(
        Sidecars.beside(file, "csvt"),
        table.columns().stream()
            .map(column -> "," + gdalName(column.type()))
            .collect(joining("", "WKT", "\n")));
  }

  /** A cell's text without the apostrophe that kept it from being run. */
  static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  private static String guarded(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof String text) {
      return guarded(text);
    }
    return value == null ? "" : value.toString();
  }

  // Quotes also keep text whole where a spreadsheet splits at semicolons or tabs as well.
  private static QuoteStrategy quotingText(Table table) {
    return new QuoteStrategy() {
      @Override
      public boolean quoteNonEmpty(int line, int field, String value) {
        return line > 1 && field > 0 && table.columns().get(field - 1).type() == Table.Type.TEXT;
      }
    };
  }

  private static String gdalName(Table.Type type) {
    return switch (type) {
      case BOOLEAN -> "Integer(Boolean)";
      case WHOLE -> "Integer64";
      case REAL -> "Real";
      case TEXT -> "String";
    };
  }
}
