package org.vereda.wps.process;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.wps.layer.Numbers;

/** What sort of value an input takes: how it is advertised, and how one value is checked. */
sealed interface Kind {
  /** The class that a host converts values to. A literal may also come as text. */
  Class<?> binding();

  Object accept(@Nullable Object sent);

  /** Whether a value counts as not given. Forms send their empty fields. */
  default boolean isBlank(@Nullable Object sent) {
    return sent == null || (sent instanceof String text && text.isBlank());
  }

  default Map<String, Object> metadata() {
    return Map.of();
  }

  /** A value as a host knows it. */
  default Object spell(Object value) {
    return value;
  }

  private static BadInputException mismatch(@Nullable Object sent, String wanted) {
    String shown = sent == null || sent.toString().isBlank() ? "the value given" : sent.toString();
    return new BadInputException(shown + " is not allowed. Give " + wanted + ".");
  }

  private static Map<String, Object> limits(Range range, DoubleFunction<Object> box) {
    Map<String, Object> limits = new HashMap<>();
    if (Double.isFinite(range.low())) {
      limits.put(Parameter.MIN, box.apply(range.low()));
    }
    if (Double.isFinite(range.high())) {
      limits.put(Parameter.MAX, box.apply(range.high()));
    }
    return limits;
  }

  /** A literal that GeoServer parses itself. What it cannot parse must not pass for omitted. */
  sealed interface Parsed extends Kind {
    @Override
    default boolean isBlank(@Nullable Object sent) {
      return false;
    }
  }

  record Real(Range range) implements Parsed {
    @Override
    public Class<?> binding() {
      return Double.class;
    }

    @Override
    public Object accept(@Nullable Object sent) {
      double number = Numbers.parse(sent);
      if (!range.contains(number)) {
        String hint = Double.isNaN(number) ? ", with a point as its decimal mark" : "";
        throw mismatch(sent, "a number" + range.phrase() + hint);
      }
      return number;
    }

    @Override
    public Map<String, Object> metadata() {
      return limits(range, limit -> limit);
    }
  }

  record Whole(Range range) implements Parsed {
    @Override
    public Class<?> binding() {
      return Integer.class;
    }

    @Override
    public Object accept(@Nullable Object sent) {
      double number = Numbers.parse(sent);
      if (!range.contains(number) || number != (int) number) {
        throw mismatch(sent, "a whole number" + range.phrase());
      }
      return (int) number;
    }

    @Override
    public Map<String, Object> metadata() {
      return limits(range, limit -> (int) limit);
    }
  }

  record Flag() implements Parsed {
    @Override
    public Class<?> binding() {
      return Boolean.class;
    }

    @Override
    public Object accept(@Nullable Object sent) {
      return switch (String.valueOf(sent).strip().toLowerCase(Locale.ROOT)) {
        case "true", "1" -> true;
        case "false", "0" -> false;
        default -> throw mismatch(sent, "true or false");
      };
    }
  }

  /** A literal that GeoServer hands over as it was written. */
  sealed interface Written extends Kind {
    @Override
    default Class<?> binding() {
      return String.class;
    }

    @Override
    default Object accept(@Nullable Object sent) {
      return String.valueOf(sent).strip();
    }
  }

  record Text() implements Written {}

  record Attribute(List<Input<?>> layers) implements Written {}

  record Choice(List<? extends Enum<?>> options) implements Written {
    private static final Pattern WORD_START = Pattern.compile("_(.)");

    @Override
    public Object accept(@Nullable Object sent) {
      for (Enum<?> option : options) {
        if (spell(option).equalsIgnoreCase(String.valueOf(sent).strip())) {
          return option;
        }
      }
      throw mismatch(sent, "one of " + String.join(", ", spellings()));
    }

    @Override
    public Map<String, Object> metadata() {
      return Map.of(Parameter.OPTIONS, spellings());
    }

    @Override
    public String spell(Object option) {
      String words = ((Enum<?>) option).name().toLowerCase(Locale.ROOT);
      return WORD_START.matcher(words).replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
    }

    private List<String> spellings() {
      return options.stream().map(this::spell).toList();
    }
  }

  record Features() implements Kind {
    @Override
    public Class<?> binding() {
      return SimpleFeatureCollection.class;
    }

    @Override
    public Object accept(@Nullable Object sent) {
      if (sent instanceof SimpleFeatureCollection) {
        return sent;
      }
      throw new BadInputException("this is not a layer. Give a collection of simple features.");
    }
  }

  record Coverage() implements Kind {
    @Override
    public Class<?> binding() {
      return GridCoverage2D.class;
    }

    @Override
    public Object accept(@Nullable Object sent) {
      if (sent instanceof GridCoverage2D) {
        return sent;
      }
      throw new BadInputException("this is not a raster. Give a GeoTIFF or an ASCII grid.");
    }
  }
}
