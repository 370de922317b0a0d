package org.vereda.app.format.layer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Hands out column names that differ in more than letter case, and fit a length in bytes. */
public final class Names {
  private final int longest;
  private final Set<String> taken = new HashSet<>();

  public Names() {
    this(Integer.MAX_VALUE);
  }

  public Names(int longest) {
    this.longest = longest;
  }

  /** The name itself if it is free, else the first free one of name_1, name_2 and so on. */
  public String claim(String wish) {
    String name = fitted(wish, "");
    for (int i = 1; !taken.add(name.toLowerCase(Locale.ROOT)); i++) {
      name = fitted(wish, "_" + i);
    }
    return name;
  }

  private String fitted(String name, String suffix) {
    int end = name.length();
    while (name.substring(0, end).getBytes(UTF_8).length > longest - suffix.length()) {
      end = name.offsetByCodePoints(end, -1);
    }
    return name.substring(0, end) + suffix;
  }
}
