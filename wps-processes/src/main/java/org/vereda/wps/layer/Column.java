package org.vereda.wps.layer;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One attribute of a layer, and the way to read it from that layer's features. */
public final class Column {
  private static final int POSITION_INDEX = -1;

  /** A feature's place in its layer, as if it were an attribute. */
  public static final Column POSITION = new Column("position", Integer.class, POSITION_INDEX);

  private final String name;
  private final Class<?> type;
  private final int index;

  Column(String name, Class<?> type, int index) {
    this.name = name;
    this.type = type;
    this.index = index;
  }

  /** The name, as the layer spells it. */
  public String name() {
    return name;
  }

  public Class<?> type() {
    return type;
  }

  public @Nullable Object value(Feature feature) {
    return index == POSITION_INDEX ? Integer.valueOf(feature.position()) : feature.value(index);
  }

  /** Whether the value is neither null nor blank text. */
  public boolean hasValue(Feature feature) {
    Object value = value(feature);
    return value != null && !(value instanceof String text && text.isBlank());
  }

  /** The value as a finite number, also when stored as text. Refuses anything else. */
  public double number(Feature feature) {
    return optionalNumber(feature)
        .orElseThrow(() -> feature.refuse("has no value for " + name + ". Give it a number."));
  }

  /** As {@link #number}, but a feature may have no value. */
  public OptionalDouble optionalNumber(Feature feature) {
    if (!hasValue(feature)) {
      return OptionalDouble.empty();
    }
    double number = Numbers.parse(value(feature));
    if (Double.isNaN(number)) {
      throw feature.refuse(
          "has %s for %s. Give it a number, with a point as its decimal mark."
              .formatted(value(feature), name));
    }
    return OptionalDouble.of(number);
  }
}
