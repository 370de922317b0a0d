package org.vereda.wps;

import java.util.ArrayList;
import java.util.List;
import org.vereda.wps.process.VeredaProcess;

/** Every process that Vereda offers, in the order of the manual. */
final class Catalog {
  private Catalog() {}

  static List<VeredaProcess> processes() {
    List<VeredaProcess> all = new ArrayList<>();
    // Terrain

    // Polygons

    // Circles

    // Classic problems

    return all;
  }
}
