package org.vereda.app.format.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;

/** A row read as the names of columns, and which of them hold the geometry. */
record CsvHeader(List<String> names) {
  static final int NONE = -1;

  /** What a column may hold, and what people call it. */
  enum Role {
    WKT("wkt|wktgeom|wktgeometry|wellknowntext|geom|thegeom|geometry|shape"),
    X("(point|coord|utm|pos)?x(coord|coordinate|utm)?|easting|east"),
    Y("(point|coord|utm|pos)?y(coord|coordinate|utm)?|northing|north"),
    Z("(point|coord|pos)?z(coord|coordinate)?"),
    LONGITUDE("(decimal)?(lon|long|lng|longitude|longitud)(dd|deg|wgs84)?"),
    LATITUDE("(decimal)?(lat|latitude|latitud)(dd|deg|wgs84)?");

    private static final Pattern UNIT_OR_PUNCTUATION = Pattern.compile("[(\\[].*|[^\\p{L}\\d]");

    private final Pattern spellings;

    Role(String spellings) {
      this.spellings = Pattern.compile(spellings);
    }

    boolean fits(String name) {
      String bare = UNIT_OR_PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
      return spellings.matcher(bare).matches();
    }
  }

  boolean namesGeometry() {
    return has(Role.WKT) || hasPair(Role.X, Role.Y) || hasPair(Role.LONGITUDE, Role.LATITUDE);
  }

  boolean hasPair(Role east, Role north) {
    return has(east) && has(north);
  }

  /** The columns whose names fit a role. */
  int[] all(Role role) {
    return IntStream.range(0, names.size()).filter(i -> role.fits(names.get(i))).toArray();
  }

  /** The one column with a role, or {@link #NONE}. */
  int only(Role role) {
    int[] columns = all(role);
    if (columns.length > 1) {
      throw ambiguous(columns[0], columns[1]);
    }
    return columns.length == 0 ? NONE : columns[0];
  }

  BadInputException ambiguous(int one, int other) {
    return new BadInputException(
        "the columns %s and %s could both give the position. Rename or remove one."
            .formatted(name(one), name(other)));
  }

  /** A column's name, for a message. */
  String name(int column) {
    return Messages.excerpt(names.get(column));
  }

  private boolean has(Role role) {
    return all(role).length > 0;
  }
}
