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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
                  + " forest=0.6, grass=0.3, water=barrier, *=0.4. The star is every other class."
                  + " Under hiking and naismith an entry may be a speed: road=80km/h whatever the slope, or forest=walk 4km/h on the level.")
          .optional();

  private static final String BARRIER = "barrier";
  private static final String OTHERS = "*";
  private static final int MOST_LISTED = 50;

  private static final Pattern SPEED = Pattern.compile("(walk\\s*)?([0-9.]+)\\s*km/?h");

  private final Map<String, Double> frictions = new HashMap<>();

  FrictionTable(Job job) {
    for (TableEntry entry : TableEntry.read(job.get(INPUT).orElse(""))) {
      String name = key(entry.key());
      double friction = friction(job, entry);
      if (name.isEmpty() || Double.isNaN(friction)) {
        throw INPUT.refuse(
            "the entry %s cannot be read. Write a class, = and a number from 0 with a point as its decimal mark, a speed such as 80km/h, or the word barrier."
                .formatted(entry.text()));
      }
      Double before = frictions.put(name, friction);
      if (before != null && before != friction) {
        throw INPUT.refuse("the class " + name + " has two frictions. Give it one.");
      }
    }
  }

  /** NaN if the value is none. */
  private static double friction(Job job, TableEntry entry) {
    String value = key(entry.value());
    Matcher speed = SPEED.matcher(value);
    if (!speed.matches()) {
      double number = value.equals(BARRIER) ? Friction.BARRIER : Numbers.parse(value);
      return number >= 0 ? number : Double.NaN;
    }
    if (!Pricing.choice(job).unit.equals("s")) {
      throw INPUT.refuse(
          "the entry %s is a speed, which needs a model of time. Set model to hiking or naismith."
              .formatted(entry.text()));
    }
    double metresPerSecond = Numbers.parse(speed.group(2)) / 3.6;
    if (!(metresPerSecond > 1e-6)) {
      return metresPerSecond == 0 ? Friction.BARRIER : Double.NaN;
    }
    return speed.group(1) == null
        ? Friction.ofSpeed(metresPerSecond)
        : 1 / metresPerSecond / Pricing.model(job).cheapest(1, 0, 1, 1);
  }

  /** The frictions of the classes that are numbers. */
  Map<Double, Double> byNumber() {
    Map<Double, Double> listed = new HashMap<>();
    frictions.forEach((name, friction) -> listed.put(Numbers.parse(name), friction));
    listed.remove(Double.NaN);
    return listed;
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
