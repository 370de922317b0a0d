package org.vereda.app.format.table;

import static org.vereda.app.format.table.CsvHeader.NONE;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.table.CsvHeader.Role;
import org.vereda.planar.collect.DoubleList;
import org.vereda.wps.layer.Numbers;

/** The numbers in an XYZ file: the first three of each line, or those that a header names. */
final class XyzLines {
  private static final Pattern GAP = Pattern.compile(",?[\\s;]+");
  private static final Pattern COMMA = Pattern.compile(",");

  /** A spreadsheet's error, such as #N/A or #DIV/0!, starts no comment. */
  private static final Pattern EMPTY_OR_COMMENT =
      Pattern.compile("[\\s,;\"]*+(#(?!N/A|[A-Z/0]+[!?]).*)?");

  private static final Pattern LIKE_A_NUMBER = Pattern.compile("[\"(+\u2212.-]*\\d");
  private static final Pattern REMARK = Pattern.compile("^[#/\\s]+|\\s*(\\([^)]*\\)|\\[[^]]*])");
  private static final Pattern HEIGHT =
      Pattern.compile("(?i)\\W*(h|height|elev|elevation|alt|altitude)\\W*");
  private static final int NO_HEADER = Integer.MAX_VALUE;
  private static final String SPACES = " +";
  private static final List<String> SEPARATORS = List.of(";", ",", "\t", SPACES);

  private final DoubleList xyz = new DoubleList();
  private int[] axes = {0, 1, 2};
  private int width = NO_HEADER;

  /** What splits the header, and so tells a decimal comma or a space in a name from a separator. */
  private Pattern separator = GAP;

  private XyzLines() {}

  /** X, y and z, point after point. A z may be NaN. */
  static double[] parse(String text) {
    XyzLines file = new XyzLines();
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next().strip();
      boolean isAbove = file.xyz.isEmpty() && (file.adoptHeader(line) || file.isTitle(line));
      if (!isAbove && !EMPTY_OR_COMMENT.matcher(line).matches()) {
        file.addPoint(line, number);
      }
    }
    if (file.xyz.isEmpty()) {
      throw new BadInputException("it has no line of x, y and z. Save it again.");
    }
    return file.xyz.toArray();
  }

  private boolean adoptHeader(String line) {
    String bare = REMARK.matcher(line).replaceAll("");
    for (String candidate : SEPARATORS) {
      CsvHeader header = new CsvHeader(List.of(bare.split(candidate, -1)));
      boolean inMetres = header.hasPair(Role.X, Role.Y);
      if (inMetres || header.hasPair(Role.LONGITUDE, Role.LATITUDE)) {
        int x = header.only(inMetres ? Role.X : Role.LONGITUDE);
        int y = header.only(inMetres ? Role.Y : Role.LATITUDE);
        int z = heightColumn(header, x, y);
        if (z != NONE) {
          axes = new int[] {x, y, z};
          width = header.names().size();
          separator = candidate.equals(SPACES) ? GAP : Pattern.compile(candidate);
          return true;
        }
        // Split at its spaces, it may be a mere title.
        if (!candidate.equals(SPACES)) {
          throw new BadInputException(
              "its header, " + Messages.excerpt(line) + ", names no height. Call that column z.");
        }
      }
    }
    return false;
  }

  private static int heightColumn(CsvHeader header, int x, int y) {
    List<String> names = header.names();
    int[] others =
        IntStream.range(0, names.size())
            .filter(i -> i != x && i != y && !names.get(i).isBlank())
            .toArray();
    if (others.length == 1) {
      return others[0];
    }
    int z = header.only(Role.Z);
    return z != NONE
        ? z
        : IntStream.of(others)
            .filter(i -> HEIGHT.matcher(names.get(i)).matches())
            .findFirst()
            .orElse(NONE);
  }

  /** A line with two of its three numbers is a damaged point, and must not pass for a title. */
  private boolean isTitle(String line) {
    String[] words = words(line);
    if (width != NO_HEADER) {
      // Below a header only a line of units may stand.
      return Arrays.stream(words).noneMatch(word -> LIKE_A_NUMBER.matcher(word).lookingAt());
    }
    return IntStream.of(axes).filter(axis -> !Double.isNaN(value(words, axis))).count() < 2;
  }

  private void addPoint(String line, int number) {
    String[] words = words(line);
    for (int axis = 0; axis < axes.length; axis++) {
      double value = value(words, axes[axis]);
      if (Double.isNaN(value) && !(axis == 2 && word(words, axes[axis]).matches("(?i)-?nan"))) {
        throw new BadInputException(
            "line %d: %s is not x, y and z. Mend it.".formatted(number, Messages.excerpt(line)));
      }
      xyz.add(value);
    }
    if (words.length > width && !Arrays.stream(words).skip(width).allMatch(String::isBlank)) {
      throw new BadInputException(
          "line %d: it has %d values and the header has %d. Mend it."
              .formatted(number, words.length, width));
    }
  }

  /** With no header, a comma is a decimal mark if the line has three values without it. */
  private String[] words(String line) {
    String[] words = separator.split(line, -1);
    if (words.length < 3 && separator != GAP) {
      words = GAP.split(line, -1);
    }
    return words.length < 3 ? COMMA.split(line, -1) : words;
  }

  private static double value(String[] words, int column) {
    return Numbers.parse(word(words, column).replace(',', '.').replace('\u2212', '-'));
  }

  private static String word(String[] words, int column) {
    String word = column < words.length ? words[column].strip() : "";
    boolean quoted = word.length() > 1 && word.startsWith("\"") && word.endsWith("\"");
    return quoted ? word.substring(1, word.length() - 1) : word;
  }
}
