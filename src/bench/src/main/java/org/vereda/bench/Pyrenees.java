package org.vereda.bench;

import java.io.IOException;
import java.nio.file.Path;

/** The DEM of the terrain benchmarks, in UTM zone 31, and their peer. */
final class Pyrenees {
  static final int COLUMNS = 1333;
  static final int ROWS = 1766;
  static final String PEER = "r.walk -k";

  /** GeoJSON over WPS is labelled WGS 84 whatever it holds. */
  static final String CRS = WarmHost.literal("crs", "EPSG:32631");

  /** With knight moves, and everything in memory. Import is not timed. */
  private static final String WALK =
      """
      set -e
      r.in.gdal --quiet input="$0" output=dem
      g.region raster=dem
      r.mapcalc --quiet 'zero = if(isnull(dem), null(), 0.0)'
      start=$(date +%s%N)
      r.walk -k --quiet elevation=dem friction=zero start_coordinates="$1" \\
        output=total outdir=heading memory=4000
      echo $(($(date +%s%N) - start))
      """;

  private Pyrenees() {}

  static Path dem() {
    return Data.outside("terrain/data/pyrenees_utm31_60m.tif");
  }

  /** The wall seconds that GRASS takes to cost the whole DEM from one point. */
  static double peerSeconds(int x, int y) throws IOException, InterruptedException {
    String dem = dem().toString();
    String nanos =
        Commands.output(
            "grass", "--tmp-location", dem, "--exec", "bash", "-c", WALK, dem, x + "," + y);
    return Long.parseLong(nanos.strip()) / 1e9;
  }
}
