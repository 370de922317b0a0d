package org.vereda.wps.process;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  /** How to fill in a text box: whole sentences, each after a space. */
  default String hint(boolean repeatable) {
    return "";
  }

  private static BadInputException mismatch(@Nullable Object sent, String wanted) {
    String shown = sent == null || sent.toString().isBlank() ? "the value given" : sent.toString();
    return new BadInputException(shown + " is not allowed. Give " + wanted + ".");
  }

  /** A literal that GeoServer parses itself. What it cannot parse must not pass for omitted. */
  sealed interface Parsed extends Kind {
    @Override
    default boolean isBlank(@Nullable Object sent) {
      return false;
    }
  }

  record Numeric(Range range, boolean whole) implements Parsed {
    @Override
    public Class<?> binding() {
      return whole ? Integer.class : Double.class;
    }

    @Override
    public Object accept(@Nullable Object sent) {
      double number = Numbers.parse(sent);
      if (range.contains(number) && (!whole || number == (int) number)) {
        return box(number);
      }
      String hint = !whole && Double.isNaN(number) ? ", with a point as its decimal mark" : "";
      throw mismatch(sent, (whole ? "a whole number" : "a number") + range.phrase() + hint);
    }

    @Override
    public Map<String, Object> metadata() {
      Map<String, Object> limits = new HashMap<>();
      if (Double.isFinite(range.low())) {
        limits.put(Parameter.MIN, box(range.low()));
      }
      if (Double.isFinite(range.high())) {
        limits.put(Parameter.MAX, box(range.high()));
      }
      return limits;
    }

    @Override
    public String hint(boolean repeatable) {
      return repeatable ? " Put commas between several." : "";
    }

    private Object box(double number) {
      return whole ? (Object) (int) number : (Object) number;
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

    @Override
    public String hint(boolean repeatable) {
      return " One of true, false.";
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

  record Attribute(List<Input<?>> layers) implements Written {
    @Override
    public String hint(boolean repeatable) {
      return repeatable ? " Put commas between several." : "";
    }
  }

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

    @Override
    public String hint(boolean repeatable) {
      return " One of " + String.join(", ", spellings()) + ".";
    }

    private List<String> spellings() {
      return options.stream().map(this::spell).toList();
    }
  }

  /** A layer or a raster, which the host has decoded. */
  record Data(Class<?> binding, String complaint) implements Kind {
    static final Data LAYER =
        new Data(
            SimpleFeatureCollection.class,
            "this is not a layer. Give a collection of simple features.");
    static final Data RASTER =
        new Data(GridCoverage2D.class, "this is not a raster. Give a GeoTIFF or an ASCII grid.");

    @Override
    public Object accept(@Nullable Object sent) {
      if (sent == null || !binding.isInstance(sent)) {
        throw new BadInputException(complaint);
      }
      return sent;
    }
  }
}
