package org.vereda.app.format.table;

import static org.vereda.app.format.table.CsvHeader.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Names;
import org.vereda.app.format.layer.Wkt;
import org.vereda.app.format.table.CsvHeader.Role;
import org.vereda.app.format.table.CsvSheet.Row;
import org.vereda.wps.layer.Numbers;

/** Gives the cells of a sheet their meaning: a geometry a row, and a type a column. */
final class CsvLayer {
  /** What programs write in a column of numbers where there is none. */
  private static final Set<String> NO_VALUE = Set.of("", "na", "n/a", "#n/a", "null", "nan", "-");

  /** Leading zeros make digits a code. */
  private static final Pattern CODE = Pattern.compile("0\\d+");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum|gesamt).{0,3}");

  private final CsvSheet sheet;
  private final CsvHeader header;
  private final Wkt wkt = new Wkt();
  private final int wktColumn;
  private final boolean inDegrees;

  /** The columns of x, y and perhaps z, where there is no WKT. */
  private final int[] axes;

  /** GDAL's name for the type of each column. They count only if there is one for each. */
  private final List<String> types;

  CsvLayer(CsvSheet sheet, List<String> types) {
    this.types = types;
    this.sheet = sheet;
    header = sheet.header();
    wktColumn = findWkt();
    inDegrees = wktColumn == NONE && header.hasPair(Role.LONGITUDE, Role.LATITUDE);
    if (inDegrees && header.hasPair(Role.X, Role.Y)) {
      throw header.ambiguous(header.only(Role.X), header.only(Role.LONGITUDE));
    }
    axes = wktColumn == NONE ? findAxes() : new int[0];
  }

  SimpleFeatureCollection toCollection(@Nullable CoordinateReferenceSystem declared) {
    sheet.rows().forEach(this::checkWidth);
    DecimalMark mark = decimalMark();
    LayerBuilder layer = new LayerBuilder();
    List<Attribute> attributes = attributes(mark);
    attributes.forEach(attribute -> layer.set(attribute.name(), null));
    boolean lacksPosition = false;
    for (Row row : sheet.rows()) {
      for (Attribute attribute : attributes) {
        String cell = row.cell(attribute.column());
        Object text = cell.isEmpty() ? null : Csv.unguarded(cell);
        layer.set(attribute.name(), attribute.numeric() ? mark.parse(cell) : text);
      }
      Geometry geometry = wktColumn == NONE ? point(row, mark) : shape(row);
      if (geometry == null && !lacksPosition) {
        lacksPosition = true;
        Messages.note("line " + row.line() + " of a table has no position, so it has no geometry.");
      }
      layer.add(null, geometry);
    }
    checkForTotals(mark);
    // The .prj file may be that of a shapefile which was made from this table.
    boolean isOthers = inDegrees && declared instanceof ProjectedCRS && fitsDegrees(mark);
    if (declared != null && !isOthers) {
      return layer.build(declared);
    }
    return layer.build(inDegrees ? DefaultGeographicCRS.WGS84 : wkt.crs());
  }

  private boolean fitsDegrees(DecimalMark mark) {
    return sheet.rows().stream()
        .noneMatch(row -> Math.abs(Numbers.parse(mark.parse(row.cell(axes[0])))) > 360);
  }

  private record Attribute(String name, int column, boolean numeric) {}

  private List<Attribute> attributes(DecimalMark mark) {
    List<Attribute> attributes = new ArrayList<>();
    Names names = new Names();
    for (int column = 0; column < header.names().size(); column++) {
      String name = Csv.unguarded(header.names().get(column));
      if (column != wktColumn && !(name.isEmpty() && firstValue(column).isEmpty())) {
        String unique = names.claim(name.isEmpty() ? "field_" + (column + 1) : name);
        attributes.add(new Attribute(unique, column, holdsNumbers(column, mark)));
      }
    }
    return attributes;
  }

  /** A column called shape or geometry may hold mere words, and then the coordinates count. */
  private int findWkt() {
    boolean hasPair =
        header.hasPair(Role.X, Role.Y) || header.hasPair(Role.LONGITUDE, Role.LATITUDE);
    int[] named = header.all(Role.WKT);
    int[] filled = IntStream.of(named).filter(i -> Wkt.resembles(firstValue(i))).toArray();
    if (filled.length > 1) {
      throw header.ambiguous(filled[0], filled[1]);
    }
    if (filled.length == 1) {
      return filled[0];
    }
    return hasPair ? NONE : named[0];
  }

  private int[] findAxes() {
    return IntStream.of(
            header.only(inDegrees ? Role.LONGITUDE : Role.X),
            header.only(inDegrees ? Role.LATITUDE : Role.Y),
            header.only(Role.Z))
        .filter(column -> column != NONE)
        .toArray();
  }

  private String firstValue(int column) {
    return sheet.rows().stream()
        .map(row -> row.cell(column))
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .orElse("");
  }

  private void checkWidth(Row row) {
    int width = header.names().size();
    boolean tooWide = row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty());
    int lastNeeded = IntStream.of(axes).max().orElse(wktColumn);
    if (tooWide || row.cells().size() <= lastNeeded) {
      String remedy =
          tooWide
              ? "Put quotes round values that hold the separator."
              : "Complete the row or remove it.";
      throw row.refuse(
          "it has %d values and the header has %d. %s"
              .formatted(row.cells().size(), width, remedy));
    }
  }

  /** A last row that sums the others would pass for one more point. */
  private void checkForTotals(DecimalMark mark) {
    List<Row> rows = sheet.rows();
    if (axes.length == 0 || rows.size() < 3) {
      return;
    }
    Row last = rows.get(rows.size() - 1);
    if (last.cells().stream().anyMatch(cell -> TOTAL.matcher(cell).matches())) {
      double[] x =
          rows.stream().mapToDouble(row -> Numbers.parse(mark.parse(row.cell(axes[0])))).toArray();
      double others = Arrays.stream(x, 0, x.length - 1).filter(Double::isFinite).sum();
      if (Math.abs(x[x.length - 1] - others) <= 1e-6 * Math.abs(others)) {
        throw last.refuse("it holds the totals of the rows above, not a place. Remove it.");
      }
    }
  }

  /**
   * The file's decimal mark: the one that the coordinates need, or else the other numbers. Where
   * every number reads both ways, as 1,250 does, only a semicolon as separator speaks for a comma.
   */
  private DecimalMark decimalMark() {
    Set<DecimalMark> needed = neededBy(IntStream.of(axes));
    int[] columns = IntStream.range(0, header.names().size()).toArray();
    if (needed.isEmpty()) {
      needed = neededBy(IntStream.of(columns));
    }
    if (needed.size() == 1) {
      return needed.iterator().next();
    }
    for (int column : columns) {
      if (holdsNumbers(column, DecimalMark.POINT) && holdsNumbers(column, DecimalMark.COMMA)) {
        for (Row row : sheet.rows()) {
          if (row.cell(column).contains(",")) {
            return commaOrRefusal(row, column, needed.isEmpty());
          }
        }
      }
    }
    return DecimalMark.POINT;
  }

  private DecimalMark commaOrRefusal(Row row, int column, boolean undisputed) {
    if (undisputed && sheet.separator() == ';') {
      return DecimalMark.COMMA;
    }
    throw row.refuse(
        "the comma in %s, column %s, may mark decimals or thousands. Write it with a decimal point"
                .formatted(row.cell(column), header.name(column))
            + " and no grouping.");
  }

  /** The marks without which one of these columns would not be numbers. */
  private Set<DecimalMark> neededBy(IntStream columns) {
    Set<DecimalMark> needed = EnumSet.noneOf(DecimalMark.class);
    columns.forEach(
        column -> {
          boolean point = holdsNumbers(column, DecimalMark.POINT);
          if (point != holdsNumbers(column, DecimalMark.COMMA)) {
            needed.add(point ? DecimalMark.POINT : DecimalMark.COMMA);
          }
        });
    return needed;
  }

  private boolean holdsNumbers(int column, DecimalMark mark) {
    if (isDeclaredText(column)) {
      return false;
    }
    boolean any = false;
    for (Row row : sheet.rows()) {
      String cell = row.cell(column);
      if (!isMissing(cell)) {
        if (mark.parse(cell) == null || CODE.matcher(cell).matches()) {
          return false;
        }
        any = true;
      }
    }
    return any;
  }

  private boolean isDeclaredText(int column) {
    return types.size() == header.names().size()
        && types.get(column).toLowerCase(Locale.ROOT).contains("string")
        && IntStream.of(axes).noneMatch(axis -> axis == column);
  }

  private @Nullable Geometry point(Row row, DecimalMark mark) {
    if (isMissing(row.cell(axes[0])) && isMissing(row.cell(axes[1]))) {
      return null;
    }
    boolean hasZ = axes.length == 3 && !isMissing(row.cell(axes[2]));
    double[] ordinates = new double[hasZ ? 3 : 2];
    for (int axis = 0; axis < ordinates.length; axis++) {
      String cell = row.cell(axes[axis]);
      Number value = mark.parse(cell);
      boolean isAngle = axis < 2 && (inDegrees || cell.matches(".*°.*[NSEW]"));
      if (value == null && isAngle) {
        value = Sexagesimal.parse(cell, axis == 1);
      }
      if (value == null && isAngle && cell.matches(".*[°º'\"NSEW].*")) {
        throw row.refuse(
            "column %s has %s, which is not a %s. Write it as %s."
                .formatted(
                    header.name(axes[axis]),
                    Messages.excerpt(cell.replace('\'', '′').replace('"', '″')),
                    axis == 0 ? "longitude" : "latitude",
                    axis == 0 ? "-3.5 or 3°30′00″W" : "47.25 or 47°15′00″N"));
      }
      if (value == null) {
        throw row.refuse(
            "column %s has %s, which is not a number with a decimal %s. Write it as one."
                .formatted(
                    header.name(axes[axis]),
                    cell.isEmpty() ? "an empty cell" : Messages.excerpt(cell),
                    mark.name().toLowerCase(Locale.ROOT)));
      }
      ordinates[axis] = value.doubleValue();
    }
    return Geometries.FACTORY.createPoint(Geometries.points(ordinates, ordinates.length));
  }

  private @Nullable Geometry shape(Row row) {
    try {
      return isMissing(row.cell(wktColumn)) ? null : wkt.read(row.cell(wktColumn));
    } catch (BadInputException e) {
      throw row.refuse(String.valueOf(e.getMessage()));
    }
  }

  private static boolean isMissing(String cell) {
    return cell.length() <= "null".length() && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT));
  }
}
