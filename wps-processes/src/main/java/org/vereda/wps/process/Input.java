package org.vereda.wps.process;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.geotools.api.data.Parameter;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.Numbers;

/**
 * The declaration of one input, and the key to its value in a {@link Job}.
 *
 * <p>An input is required unless it ends with {@link #orElse}, {@link #optional} or {@link
 * #repeatable}. A description is one or more whole sentences.
 *
 * @param <T> the value that the process gets
 */
public final class Input<T> implements Inputs {
  private static final String OWNERS = " An attribute of ";

  private final String name;
  private final String description;
  private final Kind kind;
  private final Occurrence occurrence;
  private final Function<List<Object>, T> value;

  private record Occurrence(int least, int most, @Nullable Object fallback) {
    static final Occurrence ONCE = new Occurrence(1, 1, null);
  }

  private Input(
      String name,
      String description,
      Kind kind,
      Occurrence occurrence,
      Function<List<Object>, T> value) {
    this.name = name;
    this.description = description;
    this.kind = kind;
    this.occurrence = occurrence;
    this.value = value;
  }

  private static <T> Input<T> once(String name, String description, Kind kind, Class<T> type) {
    return new Input<>(name, description, kind, Occurrence.ONCE, all -> type.cast(all.get(0)));
  }

  public static Input<Layer> layer(String name, String description) {
    return once(name, description, Kind.Data.LAYER, Layer.class);
  }

  public static Input<Grid> raster(String name, String description) {
    return once(name, description, Kind.Data.RASTER, Grid.class);
  }

  /** A finite number within a range. */
  public static Input<Double> number(String name, String description, Range range) {
    return once(name, description, new Kind.Numeric(range, /* whole= */ false), Double.class);
  }

  public static Input<Integer> integer(String name, String description, Range range) {
    return once(name, description, new Kind.Numeric(range, /* whole= */ true), Integer.class);
  }

  /** True or false, and false by default. */
  public static Input<Boolean> flag(String name, String description) {
    return once(name, description, new Kind.Flag(), Boolean.class).orElse(false);
  }

  public static Input<String> text(String name, String description) {
    return once(name, description, new Kind.Text(), String.class);
  }

  /**
   * One of some constants, the first by default. Users write {@code EVEN_ODD} as {@code evenOdd},
   * in any letter case.
   */
  public static <E extends Enum<E>> Input<E> choice(String name, String description, E[] options) {
    Kind kind = new Kind.Choice(List.of(options));
    return once(name, description, kind, options[0].getDeclaringClass()).orElse(options[0]);
  }

  /**
   * The name of an attribute. A name that the user gives must be in one of these layers.
   *
   * <p>The description gains a last sentence such as "An attribute of origins or destinations.",
   * which is how a client that only sees DescribeProcess knows to offer a field picker.
   */
  public static Input<String> attribute(String name, String description, Input<?>... layers) {
    String owners = Arrays.stream(layers).map(Input::name).collect(joining(" or "));
    String described = description + OWNERS + owners + ".";
    return once(name, described, new Kind.Attribute(List.of(layers)), String.class);
  }

  public Input<T> orElse(T fallback) {
    return occurring(
        new Occurrence(0, 1, fallback), all -> all.isEmpty() ? fallback : valueOf(all));
  }

  public Input<Optional<T>> optional() {
    return occurring(
        new Occurrence(0, 1, null),
        all -> all.isEmpty() ? Optional.empty() : Optional.of(valueOf(all)));
  }

  /** Takes any number of values, none included. Numbers and attributes may come as one list. */
  public Input<List<T>> repeatable() {
    return occurring(
        new Occurrence(0, Integer.MAX_VALUE, null),
        all -> all.stream().map(each -> valueOf(List.of(each))).toList());
  }

  /** Drops the default of a choice, or asks a repeatable input for at least one value. */
  public Input<T> required() {
    return occurring(new Occurrence(1, occurrence.most, null), value);
  }

  public String name() {
    return name;
  }

  @Override
  public List<Input<?>> list() {
    return List.of(this);
  }

  /** An error that names this input, to be thrown. The complaint gives the cause and the remedy. */
  public BadInputException refuse(String complaint) {
    return new BadInputException(name + ": " + complaint);
  }

  /** Runs a library call on this input's value, and puts the input's name before its errors. */
  public <R> R blame(Supplier<R> call) {
    try {
      return call.get();
    } catch (BadInputException e) {
      String complaint = String.valueOf(e.getMessage());
      throw complaint.startsWith(name + ": ") ? e : refuse(complaint);
    }
  }

  boolean isRequired() {
    return occurrence.least > 0;
  }

  boolean isRepeatable() {
    return occurrence.most > 1;
  }

  Kind kind() {
    return kind;
  }

  T valueOf(List<Object> values) {
    return value.apply(values);
  }

  /** What a host sent for this input, each value checked. Layers and rasters are not yet read. */
  List<Object> accept(Map<String, Object> request) {
    List<Object> values = new ArrayList<>();
    for (Object sent : sentIn(request)) {
      // GeoServer keeps the key of a value that it could not parse, and makes the value null.
      if (isRepeatable() && kind instanceof Kind.Numeric && sent instanceof String list) {
        values.addAll(numbersIn(list));
      } else if (!kind.isBlank(sent)) {
        values.add(blame(() -> kind.accept(sent)));
      }
    }
    if (values.size() < occurrence.least) {
      throw refuse("this input is required. " + description);
    }
    if (values.size() > occurrence.most) {
      throw refuse(values.size() + " values were given. Give one.");
    }
    return values;
  }

  private List<Object> numbersIn(String list) {
    if (ValueList.mayBeOneNumber(list)) {
      throw refuse(
          list + " is not allowed. A comma separates values: write 1000 or 1.05 without one.");
    }
    return ValueList.split(list).stream().map(each -> blame(() -> kind.accept(each))).toList();
  }

  Parameter<?> parameter() {
    return parameter(kind.binding());
  }

  private <B> Parameter<B> parameter(Class<B> binding) {
    Object fallback = occurrence.fallback;
    Map<String, Object> metadata = new HashMap<>(kind.metadata());
    metadata.put(VeredaProcess.MEANING, description);
    return new Parameter<>(
        name,
        binding,
        new SimpleInternationalString(name),
        new SimpleInternationalString(descriptionInAForm()),
        isRequired(),
        occurrence.least,
        occurrence.most,
        fallback == null ? null : binding.cast(kind.spell(fallback)),
        metadata);
  }

  /** GeoServer's request builder shows neither choices nor defaults, but only this text. */
  private String descriptionInAForm() {
    Object fallback = occurrence.fallback;
    String hints =
        kind.hint(isRepeatable()) + (fallback == null ? "" : " Default: " + show(fallback) + ".");
    // Clients look for an attribute's layers at the end.
    int end =
        kind instanceof Kind.Attribute ? description.lastIndexOf(OWNERS) : description.length();
    return description.substring(0, end) + hints + description.substring(end);
  }

  private Object show(Object value) {
    return value instanceof Double number ? Numbers.show(number) : kind.spell(value);
  }

  private Collection<?> sentIn(Map<String, Object> request) {
    Object sent = request.get(name);
    if (sent instanceof Collection<?> several && !kind.binding().isInstance(sent)) {
      return several;
    }
    if (sent instanceof Object[] fromAStyle) {
      return Arrays.asList(fromAStyle);
    }
    return request.containsKey(name) ? Collections.singletonList(sent) : List.of();
  }

  boolean isDefault(Object given) {
    return given.equals(occurrence.fallback);
  }

  private <U> Input<U> occurring(Occurrence changed, Function<List<Object>, U> read) {
    return new Input<>(name, description, kind, changed, read);
  }
}
