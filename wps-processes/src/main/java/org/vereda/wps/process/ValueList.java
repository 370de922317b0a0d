package org.vereda.wps.process;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Several values of a repeatable input in one text, such as {@code 1800,3600}. */
public final class ValueList {
  private static final Pattern LEADING_ZERO = Pattern.compile("\\d,0\\d");

  private ValueList() {}

  public static List<String> split(String list) {
    return Arrays.stream(list.split(",", -1)).map(String::strip).toList();
  }

  /** In 1,000 and 1,05 the comma is surely part of one number. */
  public static boolean mayBeOneNumber(String list) {
    return LEADING_ZERO.matcher(list).find();
  }
}
