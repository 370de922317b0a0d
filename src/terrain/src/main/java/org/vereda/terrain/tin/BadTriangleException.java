package org.vereda.terrain.tin;

import java.util.function.IntFunction;
import org.vereda.BadInputException;

/** Triangles that make no surface. A caller that knows them by name can say which. */
public final class BadTriangleException extends BadInputException {
  private static final long serialVersionUID = 1;

  private final int first;
  private final int second;
  private final String fault;

  BadTriangleException(int first, int second, String fault) {
    super(describe(first, second, fault, triangle -> "triangle " + triangle));
    this.first = first;
    this.second = second;
    this.fault = fault;
  }

  /** The message, with each triangle called by the name given for its position. */
  public String describe(IntFunction<String> names) {
    return describe(first, second, fault, names);
  }

  private static String describe(int first, int second, String fault, IntFunction<String> names) {
    String other = second == Tin.NONE ? "" : " and " + names.apply(second);
    return names.apply(first) + other + " " + fault;
  }
}
