package org.vereda.wps.process;

import java.util.Comparator;
import java.util.List;

/** The order in which a form, a dialog or a help page shows the inputs of a process. */
final class Form {
  /** Optional inputs that most users look for, most wanted first. */
  private static final List<String> COMMON =
      List.of(
          "model",
          "radius",
          "radiusAttribute",
          "distance",
          "distanceAttribute",
          "groupBy",
          "aggregate",
          "slack",
          "maxCost",
          "friction",
          "barriers");

  private Form() {}

  /**
   * The first input declared, which is the subject; then the required ones, the common ones and the
   * rest.
   */
  static List<Input<?>> order(List<Input<?>> declared) {
    return declared.stream()
        .sorted(Comparator.comparingInt(input -> input == declared.get(0) ? -2 : rank(input)))
        .toList();
  }

  private static int rank(Input<?> input) {
    if (input.isRequired()) {
      return -1;
    }
    return COMMON.contains(input.name()) ? COMMON.indexOf(input.name()) : COMMON.size();
  }
}
