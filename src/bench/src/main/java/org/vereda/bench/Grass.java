package org.vereda.bench;

import java.io.IOException;
import java.nio.file.Path;

/** GRASS's cost surfaces, with knight moves and everything in memory. Import is not timed. */
final class Grass {
  static final String WALK = "r.walk -k";
  static final String COST = "r.cost -k";

  private static final String SCRIPT =
      """
      import os, subprocess, sys, time
      raster, command = sys.argv[1], sys.argv[2].split()
      subprocess.check_call(["r.in.gdal", "--quiet", "input=" + raster, "output=given"])
      subprocess.check_call(["g.region", "raster=given"])
      subprocess.check_call(["r.mapcalc", "--quiet", "zero = if(isnull(given), null(), 0.0)"])
      runs = []
      for _ in range(2):
          start = time.perf_counter()
          job = subprocess.Popen(command + ["--quiet", "--overwrite", "output=total", "memory=4000"])
          _, status, used = os.wait4(job.pid, 0)
          assert status == 0
          runs.append((time.perf_counter() - start, used.ru_utime + used.ru_stime, used.ru_maxrss))
      print(*min(runs))
      """;

  private Grass() {}

  /** The walk from one point to every cell of a DEM. */
  static Usage walk(Path dem, int x, int y) throws IOException, InterruptedException {
    return run(
        dem,
        WALK + " elevation=given friction=zero outdir=heading start_coordinates=" + x + "," + y);
  }

  /** The cost from one point to every cell of a friction raster. */
  static Usage cost(Path friction, int x, int y) throws IOException, InterruptedException {
    return run(friction, COST + " input=given start_coordinates=" + x + "," + y);
  }

  private static Usage run(Path raster, String command) throws IOException, InterruptedException {
    String file = raster.toString();
    String[] figures =
        Commands.output(
                "grass", "--tmp-location", file, "--exec", "python3", "-c", SCRIPT, file, command)
            .strip()
            .split(" ", -1);
    return new Usage(
        Double.parseDouble(figures[0]),
        Double.parseDouble(figures[1]),
        Long.parseLong(figures[2]) >> 10);
  }
}
