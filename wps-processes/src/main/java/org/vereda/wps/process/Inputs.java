package org.vereda.wps.process;

import java.util.Arrays;
import java.util.List;

/** One input, or a group of inputs that several processes share. */
@FunctionalInterface
public interface Inputs {
  /** The inputs, in the order that users see them. */
  List<Input<?>> list();

  /** This group, with another declaration in the place of the one of that name. */
  default Inputs replacing(Input<?> other) {
    return of(
        list().stream()
            .map(input -> input.name().equals(other.name()) ? other : input)
            .toArray(Inputs[]::new));
  }

  static Inputs of(Inputs... members) {
    List<Input<?>> all = Arrays.stream(members).flatMap(member -> member.list().stream()).toList();
    return () -> all;
  }
}
