package org.vereda.terrain.accuracy;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vereda.terrain.Rasters;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.raster.RasterFrame;

/** The trials of {@link AccuracySweepTest} on random windows of real rasters. */
@Tag("long")
@EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
class RealRastersTest {
  private static final int EFFORT = Integer.getInteger("vereda.effort", 1);
  private static final int SIDE = 40;

  /** Frictions are scaled so that the usual one of the model is that of easy ground. */
  enum Ground {
    MADAGASCAR(null, "madagascar_friction", 900, 0.012),
    LINKAGE(null, "linkage_resistance", 400, 1),
    ACCESSMOD("accessmod_dem", "accessmod_cover", 1000, 1),
    QUEBEC("quebec_lidar_1m", null, 1, 1);

    final String heights;
    final String frictions;
    final double cell;
    final double easy;

    Ground(String heights, String frictions, double cell, double easy) {
      this.heights = heights;
      this.frictions = frictions;
      this.cell = cell;
      this.easy = easy;
    }
  }

  /** Kilometres an hour in each class of AccessMod's land cover. */
  private static final Map<Double, Double> SPEEDS =
      Map.of(1.0, 6.0, 2.0, 4.0, 3.0, 2.0, 1001.0, 100.0, 1002.0, 80.0, 1003.0, 50.0);

  private static final Map<String, Raster> FILES = new ConcurrentHashMap<>();

  static IntStream seeds() {
    int first = Integer.getInteger("vereda.seed", 0);
    return IntStream.range(first, first + EFFORT * Ground.values().length);
  }

  static Trial trial(int seed, int paths) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return new Trial(
        random,
        friction -> scene(Ground.values()[seed % Ground.values().length], random, friction),
        paths,
        1e7);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void pathsAndSurfacesKeepTheirTolerances(int seed) {
    Trial trial = trial(seed, EFFORT > 1 ? 25 : 3);
    Bounds.checkPaths(trial);
    Bounds.checkSurface(trial);
  }

  private static Scene scene(Ground ground, Random random, double friction) {
    Raster main = file(ground.frictions == null ? ground.heights : ground.frictions);
    RasterFrame frame = new RasterFrame(SIDE, SIDE, 500_000, 4_700_000, ground.cell, ground.cell);
    while (true) {
      int column = random.nextInt(main.getWidth() - SIDE);
      int row = random.nextInt(main.getHeight() - SIDE);
      double[] cells = window(main, column, row);
      if (Arrays.stream(cells).filter(Double::isNaN).count() < cells.length / 4) {
        Arrays.setAll(
            cells,
            i ->
                friction
                    / ground.easy
                    * (ground == Ground.ACCESSMOD
                        ? 6 / SPEEDS.getOrDefault(cells[i], Double.NaN)
                        : cells[i]));
        return Scene.onRasters(
            ground.name(),
            ground.heights == null
                ? null
                : Rasters.of(frame, window(file(ground.heights), column, row)),
            ground.frictions == null ? null : Rasters.of(frame, cells),
            friction,
            Cover::new);
      }
    }
  }

  /** These files mark no data by a huge negative number or by 65,535. */
  private static double[] window(Raster raster, int column, int row) {
    return Arrays.stream(raster.getSamples(column, row, SIDE, SIDE, 0, (double[]) null))
        .map(value -> value < -1e30 || value == 65_535 ? Double.NaN : value)
        .toArray();
  }

  private static Raster file(String name) {
    return FILES.computeIfAbsent(
        name,
        key -> {
          try (ImageInputStream in =
              ImageIO.createImageInputStream(
                  Path.of(System.getenv("VEREDA_DATA"), "terrain", "data", name + ".tif")
                      .toFile())) {
            ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
            reader.setInput(in);
            return reader.read(0).getRaster();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
