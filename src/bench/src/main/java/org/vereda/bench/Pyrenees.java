package org.vereda.bench;

import java.nio.file.Path;

/** The DEM of the terrain benchmarks: 2.4 million cells of 60 m, in UTM zone 31. */
final class Pyrenees {
  /** GeoJSON over WPS is labelled WGS 84 whatever it holds. */
  static final String CRS = WarmHost.literal("crs", "EPSG:32631");

  private Pyrenees() {}

  static Path dem() {
    return Data.outside("terrain/data/pyrenees_utm31_60m.tif");
  }
}
