package org.vereda.app.gml;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.BadInputException;
import org.vereda.app.xml.XmlReader;
import org.vereda.planar.collect.DoubleList;
import org.vereda.wps.limits.Limit;

/** Reads the four ways in which GML spells coordinates, and counts them against the limit. */
final class Positions {
  private static final String BLANKS = " \t\r\n";

  private final XmlReader xml;
  private final LayerCrs crs;
  private long count;

  Positions(XmlReader xml, LayerCrs crs) {
    this.xml = xml;
    this.crs = crs;
  }

  /** The dimension that the current element states, or else the inherited one. */
  int dimension(int inherited) {
    String stated = xml.attribute("srsDimension");
    // GeoServer gives a full circle the dimension of a curve, 1.
    if (stated == null || stated.equals("1")) {
      return inherited;
    }
    if (!stated.equals("2") && !stated.equals("3")) {
      throw new BadInputException("The GML has srsDimension " + stated + ". Give 2 or 3.");
    }
    return Integer.parseInt(stated);
  }

  /** Consumes an element whose children are coordinates. */
  Coordinate[] read(int dimension) throws XMLStreamException {
    List<Coordinate> points = new ArrayList<>();
    while (xml.nextChild()) {
      crs.declare(xml.attribute("srsName"));
      switch (xml.name()) {
        case "posList" -> positionList(dimension(dimension), points);
        case "pos" -> points.add(point(numbers(xml.text(), BLANKS)));
        case "coordinates" -> tuples(points);
        case "coord" -> points.add(point(ordinates()));
        case "name", "description" -> xml.skip();
        default ->
            throw new BadInputException(
                "The GML has " + xml.name() + " among coordinates. Use posList or coordinates.");
      }
    }
    return points.toArray(Coordinate[]::new);
  }

  void countMore(int points) {
    count += points;
    Limit.VERTICES.check("GML", count);
  }

  private void positionList(int dimension, List<Coordinate> points) throws XMLStreamException {
    DoubleList numbers = numbers(xml.text(), BLANKS);
    if (numbers.size() % dimension != 0) {
      throw new BadInputException(
          "A posList has %d numbers, which is no multiple of %d. Check its srsDimension."
              .formatted(numbers.size(), dimension));
    }
    for (int i = 0; i < numbers.size(); i += dimension) {
      points.add(point(numbers, i, dimension));
    }
  }

  private void tuples(List<Coordinate> points) throws XMLStreamException {
    String decimal = Objects.requireNonNullElse(xml.attribute("decimal"), ".");
    String inside = Objects.requireNonNullElse(xml.attribute("cs"), ",");
    String between = Objects.requireNonNullElse(xml.attribute("ts"), " ");
    String text = xml.text();
    if (between.isBlank()) {
      between = BLANKS;
      text = text.replace(inside + " ", inside);
    }
    for (var tuples = new StringTokenizer(text, between); tuples.hasMoreTokens(); ) {
      points.add(point(numbers(tuples.nextToken().replace(decimal, "."), inside + BLANKS)));
    }
  }

  private DoubleList ordinates() throws XMLStreamException {
    var numbers = new DoubleList();
    while (xml.nextChild()) {
      numbers.add(number(xml.text()));
    }
    return numbers;
  }

  private Coordinate point(DoubleList numbers) {
    if (numbers.size() != 2 && numbers.size() != 3) {
      throw new BadInputException("A position has " + numbers.size() + " numbers. Give 2 or 3.");
    }
    return point(numbers, 0, numbers.size());
  }

  private Coordinate point(DoubleList numbers, int start, int dimension) {
    countMore(1);
    int easting = crs.northingFirst() ? 1 : 0;
    double x = numbers.get(start + easting);
    double y = numbers.get(start + 1 - easting);
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new BadInputException("The position " + x + " " + y + " is not finite. Correct it.");
    }
    return new Coordinate(x, y, dimension == 3 ? numbers.get(start + 2) : Double.NaN);
  }

  private static DoubleList numbers(String text, String separators) {
    var numbers = new DoubleList();
    for (var tokens = new StringTokenizer(text, separators); tokens.hasMoreTokens(); ) {
      numbers.add(number(tokens.nextToken()));
    }
    return numbers;
  }

  private static double number(String text) {
    try {
      return NumberInput.parseDouble(text, true);
    } catch (NumberFormatException e) {
      String start = text.substring(0, Math.min(text.length(), 40));
      throw new BadInputException("The coordinate " + start + " is not a number. Correct it.");
    }
  }
}
