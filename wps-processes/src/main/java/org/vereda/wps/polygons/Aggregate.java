package org.vereda.wps.polygons;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;

/**
 * A summary of one attribute over a group, such as sum(pop). Missing values are left out.
 *
 * @param isLong whether it is a 64-bit whole number, because a double could round it
 */
public record Aggregate(Aggregate.Statistic statistic, Column column, boolean isLong) {
  /** A term as written, before its attribute is looked for. */
  public record Term(Statistic statistic, String attribute) {}

  public enum Statistic {
    SUM,
    MEAN,
    MEDIAN,
    MIN,
    MAX,
    COUNT,
    FIRST,
    LAST;

    /** The name of the result, such as sum_pop. */
    public String nameFor(String attribute) {
      return spelling() + "_" + attribute.toLowerCase(Locale.ROOT);
    }

    String spelling() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final String STATISTICS =
      Arrays.stream(Statistic.values()).map(Statistic::spelling).collect(joining(", "));

  private static final Set<Class<?>> WHOLE_TYPES =
      Set.of(Integer.class, Long.class, BigInteger.class);

  static final Input<List<String>> INPUT =
      Input.text(
              "aggregate",
              "Summaries of attributes over each group, such as sum(pop), max(height), which give"
                  + " sum_pop and max_height. There are "
                  + STATISTICS
                  + ".")
          .repeatable();

  /** One term. Its attribute ends at the bracket that a comma or the end follows. */
  private static final Pattern TERM =
      Pattern.compile("\\s*+(\\w++)\\s*+\\((.+?)\\)\\s*+(?:,\\s*+|$)");

  /** A repeated term counts once. */
  static List<Aggregate> parse(List<String> texts, Layer layer) {
    List<Aggregate> aggregates = new ArrayList<>();
    for (Term term : terms(texts)) {
      Column column = column(term.attribute, layer);
      aggregates.add(
          new Aggregate(term.statistic, column, needsLong(term.statistic, column, layer)));
    }
    return aggregates.stream().distinct().toList();
  }

  /** Reads lists of terms with commas between them. */
  public static List<Term> terms(List<String> texts) {
    List<Term> terms = new ArrayList<>();
    for (String text : texts) {
      Matcher term = TERM.matcher(text);
      for (int at = 0; at < text.length(); at = term.end()) {
        if (!term.region(at, text.length()).lookingAt()) {
          throw INPUT.refuse(
              text.substring(at).strip() + " cannot be read. Write it like sum(pop), max(height).");
        }
        terms.add(new Term(statistic(term.group(1)), term.group(2).strip()));
      }
    }
    return terms;
  }

  private static Statistic statistic(String name) {
    return Arrays.stream(Statistic.values())
        .filter(statistic -> statistic.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () -> INPUT.refuse("there is no " + name + ". Use one of " + STATISTICS + "."));
  }

  private static Column column(String attribute, Layer layer) {
    if (!layer.isEmpty() && layer.find(attribute).isEmpty()) {
      throw INPUT.refuse("there is no attribute " + attribute + ". " + layer.describeColumns());
    }
    return layer.column(attribute);
  }

  private static boolean needsLong(Statistic statistic, Column column, Layer layer) {
    if (!Set.of(Statistic.SUM, Statistic.MIN, Statistic.MAX).contains(statistic)
        || !WHOLE_TYPES.contains(column.type())) {
      return false;
    }
    DoubleStream sizes =
        layer.features().stream()
            .filter(column::hasValue)
            .mapToDouble(column::number)
            .map(Math::abs);
    double most = statistic == Statistic.SUM ? sizes.sum() : sizes.max().orElse(0);
    // Past 64 bits, a double is the best that a file can hold.
    return most >= 0x1p53 && most < 0x1.fffffp62;
  }

  void declare(ResultLayer result) {
    String name = statistic.nameFor(column.name());
    if (statistic == Statistic.COUNT) {
      result.integer(name);
    } else if (statistic == Statistic.FIRST || statistic == Statistic.LAST || picksADate()) {
      result.like(name, column);
    } else if (isLong) {
      result.longInteger(name);
    } else {
      result.number(name);
    }
  }

  /** Null where no feature has a value, except that a count is 0. */
  @Nullable Object of(List<Feature> group) {
    List<Feature> known = group.stream().filter(column::hasValue).toList();
    if (known.isEmpty() && statistic != Statistic.COUNT) {
      return null;
    }
    int last = known.size() - 1;
    if (picksADate()) {
      List<Date> dates = known.stream().map(column::value).map(Date.class::cast).sorted().toList();
      return dates.get(statistic == Statistic.MIN ? 0 : last);
    }
    if (isLong) {
      return exactly(known);
    }
    return switch (statistic) {
      case COUNT -> known.size();
      case FIRST -> column.value(known.get(0));
      case LAST -> column.value(known.get(last));
      case SUM -> Arrays.stream(sorted(known)).sum();
      case MEAN -> Arrays.stream(sorted(known)).sum() / known.size();
      case MIN -> sorted(known)[0];
      case MAX -> sorted(known)[last];
      case MEDIAN -> {
        double[] numbers = sorted(known);
        yield numbers[last / 2] / 2 + numbers[(last + 1) / 2] / 2;
      }
    };
  }

  private long exactly(List<Feature> known) {
    BinaryOperator<BigInteger> combine =
        statistic == Statistic.SUM
            ? BigInteger::add
            : statistic == Statistic.MIN ? BigInteger::min : BigInteger::max;
    return known.stream()
        .map(it -> new BigInteger(String.valueOf(column.value(it))))
        .reduce(combine)
        .orElseThrow()
        .longValueExact();
  }

  private boolean picksADate() {
    return (statistic == Statistic.MIN || statistic == Statistic.MAX)
        && Date.class.isAssignableFrom(column.type());
  }

  /** Sorted, so that not even the last bit of a sum depends on the order of the features. */
  private double[] sorted(List<Feature> features) {
    return features.stream().mapToDouble(column::number).sorted().toArray();
  }
}
