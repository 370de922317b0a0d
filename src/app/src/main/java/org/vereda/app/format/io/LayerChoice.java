package org.vereda.app.format.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;

/** Picks one of the layers in a GeoPackage or a zip. */
public final class LayerChoice {
  private LayerChoice() {}

  /** The position of the layer asked for, in any letter case, or else of the only one. */
  public static int pick(List<String> names, @Nullable String wanted) {
    if (names.isEmpty()) {
      throw new BadInputException("it holds no vector layer. Give a file that does.");
    }
    for (int i = 0; i < names.size(); i++) {
      if (wanted == null ? names.size() == 1 : names.get(i).equalsIgnoreCase(wanted)) {
        return i;
      }
    }
    String all = Messages.plain(String.join(", ", names));
    throw new BadInputException(
        wanted == null
            ? "it holds several layers: " + all + ". Pick one, as in FILE:" + names.get(0) + "."
            : "it has no layer " + wanted + ". Pick one of " + all + ".");
  }
}
