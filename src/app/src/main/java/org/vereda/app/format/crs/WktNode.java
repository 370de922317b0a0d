package org.vereda.app.format.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vereda.BadInputException;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.wps.layer.Numbers;

/** One bracket of well-known text: its keyword, its plain values and the brackets inside it. */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
  private static final WktNode ABSENT = new WktNode("", List.of(), List.of());
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G[\\s,]*+(?:\"((?:[^\"]++|\"\")*+)\"|(\\w++)\\s*+[\\[(]|([\\])])|([^\\s,\"\\[\\]()]++))");

  /** A node with no keyword that holds the text's own, since Esri writes two in a row. */
  static WktNode parse(String text) {
    Deque<WktNode> open = new ArrayDeque<>();
    open.push(new WktNode("", new ArrayList<>(), new ArrayList<>()));
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group(2) != null) {
        WktNode node =
            new WktNode(
                token.group(2).toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>());
        open.element().children.add(node);
        open.push(node);
        ReadLimits.forNesting(open.size() - 1);
      } else if (token.group(3) == null) {
        open.element()
            .values
            .add(token.group(1) != null ? token.group(1).replace("\"\"", "\"") : token.group(4));
      } else if (open.size() > 1) {
        open.pop();
      }
    }
    if (open.size() > 1) {
      throw new BadInputException("the text of its CRS is cut short. Copy or save it again.");
    }
    return open.element();
  }

  boolean isPresent() {
    return !keyword.isEmpty();
  }

  /** The children whose keyword fits a pattern. */
  List<WktNode> all(String keywords) {
    return children.stream().filter(child -> child.keyword.matches(keywords)).toList();
  }

  /** The first such child, or an empty node. */
  WktNode child(String keywords) {
    return all(keywords).stream().findFirst().orElse(ABSENT);
  }

  /** The first such node at any depth, or an empty one. */
  WktNode find(String keywords) {
    if (keyword.matches(keywords)) {
      return this;
    }
    return children.stream()
        .map(child -> child.find(keywords))
        .filter(WktNode::isPresent)
        .findFirst()
        .orElse(ABSENT);
  }

  String name() {
    return text(0).isEmpty() ? "unknown" : text(0);
  }

  String text(int index) {
    return index < values.size() ? values.get(index) : "";
  }

  double number(int index) {
    double number = Numbers.parse(text(index));
    if (Double.isNaN(number)) {
      throw new IllegalArgumentException("A number is missing in " + keyword);
    }
    return number;
  }

  /** The size of the node's unit in metres or radians. */
  double unit(double otherwise) {
    WktNode unit = child("(LENGTH|ANGLE|SCALE)?UNIT");
    return unit.isPresent() ? unit.number(1) : otherwise;
  }

  /** The node's own EPSG code, or 0. */
  int code() {
    WktNode id = child("AUTHORITY|ID");
    return id.text(0).equalsIgnoreCase("EPSG") && id.text(1).matches("\\d{1,9}")
        ? Integer.parseInt(id.text(1))
        : 0;
  }
}
