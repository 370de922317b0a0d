package org.vereda.wps.terrain;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.vereda.BadInputException;
import org.vereda.terrain.cost.Friction;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;

/** The friction of each class of ground. Classes ignore letter case, and 3 is the same as 3.0. */
final class FrictionTable {
  static final Input<Optional<String>> INPUT =
      Input.text(
              "frictionTable",
              "Turns the classes of zones, roads, triangles or frictionGrid into friction, such as"
                  + " forest=0.6, grass=0.3, water=barrier, *=0.4. The star is every other class.")
          .optional();

  private static final String BARRIER = "barrier";
  private static final String OTHERS = "*";
  private static final int MOST_LISTED = 50;

  private final Map<String, Double> frictions = new HashMap<>();

  FrictionTable(Job job) {
    job.get(INPUT).ifPresent(text -> text.lines().forEach(this::read));
  }

  private void read(String line) {
    for (String entry : line.split("[,;]", -1)) {
      if (entry.isBlank()) {
        continue;
      }
      int sign = entry.lastIndexOf('=');
      String name = key(entry.substring(0, Math.max(0, sign)));
      String value = key(entry.substring(sign + 1));
      double friction = value.equals(BARRIER) ? Friction.BARRIER : Numbers.parse(value);
      if (name.isEmpty() || !(friction > 0)) {
        throw INPUT.refuse(
            "the entry %s cannot be read. Write a class, = and a positive number with a point as its decimal mark, or the word barrier."
                .formatted(entry.strip()));
      }
      Double before = frictions.put(name, friction);
      if (before != null && before != friction) {
        throw INPUT.refuse("the class " + name + " has two frictions. Give it one.");
      }
    }
  }

  /** How a class is looked up and named. */
  static String key(Object value) {
    double number = Numbers.parse(value);
    return Double.isNaN(number)
        ? value.toString().strip().toLowerCase(Locale.ROOT)
        : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /**
   * Whether some numbers are the codes of classes, and no frictions. One table serves all layers,
   * so each is judged alone: codes are whole or listed, and the table must list some number.
   *
   * @param presumed whether they are codes even if none of them is listed
   */
  boolean areCodes(Supplier<DoubleStream> numbers, boolean presumed) {
    return frictions.keySet().stream().anyMatch(name -> !Double.isNaN(Numbers.parse(name)))
        && numbers.get().allMatch(number -> number == Math.rint(number) || lists(number))
        && (presumed || numbers.get().anyMatch(this::lists));
  }

  private boolean lists(double code) {
    return frictions.containsKey(key(code));
  }

  /** The friction of a class. That of the class barrier needs no entry. */
  OptionalDouble find(Object value) {
    return find(value, OptionalDouble.empty());
  }

  /** The same, where a friction for unlisted classes, if there is one, goes before the star. */
  OptionalDouble find(Object value, OptionalDouble unlisted) {
    Double listed = frictions.get(key(value));
    if (listed != null) {
      return OptionalDouble.of(listed);
    }
    if (key(value).equals(BARRIER)) {
      return OptionalDouble.of(Friction.BARRIER);
    }
    return unlisted.isPresent() ? unlisted : others();
  }

  /** Whether the table is a star alone, and so needs no classes to look up. */
  boolean isOnlyOthers() {
    return frictions.size() == 1 && others().isPresent();
  }

  OptionalDouble others() {
    Double friction = frictions.get(OTHERS);
    return friction == null ? OptionalDouble.empty() : OptionalDouble.of(friction);
  }

  /** The error for classes of an input that have no friction. */
  static BadInputException missing(String input, SortedSet<String> classes) {
    String listed = classes.stream().limit(MOST_LISTED).collect(joining(", "));
    int more = classes.size() - MOST_LISTED;
    return INPUT.refuse(
        "these classes of %s have no friction: %s%s. List them as in %s=0.5, or add *=0.5 for all others."
            .formatted(input, listed, more > 0 ? " and " + more + " more" : "", classes.first()));
  }
}
