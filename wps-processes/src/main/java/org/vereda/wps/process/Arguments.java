package org.vereda.wps.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.vereda.BadInputException;

/** The values of one request, each checked against its declaration, in the order declared. */
final class Arguments {
  private final String process;
  private final Map<String, List<Object>> values = new LinkedHashMap<>();

  /** Reads no layer or raster, so that a slip in a literal costs nothing. */
  Arguments(String process, List<Input<?>> inputs, Map<String, Object> request) {
    this.process = process;
    inputs.forEach(input -> values.put(input.name(), input.accept(request)));
    for (String name : new TreeSet<>(request.keySet())) {
      if (!values.containsKey(name)) {
        throw new BadInputException(
            "%s: %s has no such input. It takes %s."
                .formatted(name, process, String.join(", ", values.keySet())));
      }
    }
  }

  List<Object> of(Input<?> input) {
    List<Object> given = values.get(input.name());
    if (given == null) {
      throw new IllegalStateException(process + " does not declare " + input.name());
    }
    return given;
  }

  /** The values of some inputs, which the process need not all declare. */
  List<Object> ofAny(List<Input<?>> inputs) {
    return inputs.stream()
        .flatMap(it -> values.getOrDefault(it.name(), List.of()).stream())
        .toList();
  }

  <T> List<T> all(Class<T> type) {
    return values.values().stream()
        .flatMap(List::stream)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  void set(Input<?> input, List<Object> changed) {
    values.put(input.name(), changed);
  }

  void forEach(BiConsumer<String, Object> action) {
    values.forEach((name, given) -> given.forEach(value -> action.accept(name, value)));
  }

  void replaceAll(BiFunction<String, Object, Object> change) {
    values.forEach((name, given) -> given.replaceAll(value -> change.apply(name, value)));
  }
}
