package org.vereda.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vereda.Progress;
import org.vereda.app.cli.ProcessLine;
import org.vereda.app.format.DataFile;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.raster.Windows;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.wps.layer.ResultRaster;
import org.vereda.wps.terrain.CostSurface;

/**
 * The terrain is an island where four tiles meet. Two far islets make its mosaic large enough to be
 * divided.
 */
class SurfaceTest {
  private static final RasterFrame GRID = new RasterFrame(6000, 6000, 500_000, 4_060_000, 10, 10);
  private static final Rectangle ISLAND = new Rectangle(944, 944, 160, 160);
  private static final String SITE = "509500,4050500";

  @TempDir static Path folder;

  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @BeforeAll
  static void writeInputs() throws IOException {
    DoubleBinaryOperator hills = (x, y) -> 30 * Math.sin(x / 170) * Math.cos(y / 230);
    Files.createDirectory(folder.resolve("dem"));
    write("dem/west.tif", GRID.window(944, 944, 70, 160), hills);
    write("dem/east.tif", GRID.window(1014, 944, 90, 160), hills);
    write("dem/first.tif", GRID.window(0, 0, 2, 2), hills);
    write("dem/last.tif", GRID.window(5998, 5998, 2, 2), hills);
    write(
        "cover.tif",
        new RasterFrame(20, 20, 509_845, 4_050_155, 40, 40),
        (x, y) -> 1 + Math.floorMod((long) (x / 120) + (long) (y / 200), 3));
    Files.writeString(
        folder.resolve("wall.csv"), "WKT,n\n\"LINESTRING (509700 4049600, 510700 4050100)\",1\n");
    LocalCluster.SPARK
        .sql(
            """
            select id, ST_Point(x, y) as geometry from values
              (7L, 509500, 4050500), (3L, 510900, 4049900), (5L, 510240, 4049100) as sites (id, x, y)""")
        .write()
        .format("geoparquet")
        .option("geoparquet.crs", "null")
        .save(at("sites.parquet"));
    Files.writeString(
        folder.resolve("sites.csv"),
        "id,x,y\n7,509500,4050500\n3,510900,4049900\n5,510240,4049100\n");
  }

  private static void write(String name, RasterFrame frame, DoubleBinaryOperator value)
      throws IOException {
    RasterSource cells =
        RasterSource.of(
            frame,
            (column, row, columns, rows) -> {
              double[] values = new double[columns * rows];
              Arrays.setAll(
                  values,
                  i ->
                      value.applyAsDouble(
                          frame.centreX(column + i % columns), frame.centreY(row + i / columns)));
              return values;
            });
    DataFile.parse(at(name))
        .write(
            new ResultRaster(cells, "", Progress.NONE).toCoverage("in", Crs.decode("EPSG:32633")));
  }

  private static String at(String name) {
    return folder.resolve(name).toString();
  }

  /** Words that start with @ are files of the test. */
  private static String[] options(String line) {
    return Stream.of(line.split(" "))
        .map(word -> word.startsWith("@") ? at(word.substring(1)) : word)
        .toArray(String[]::new);
  }

  private int run(String line) {
    return Main.run(
        System.out,
        new PrintStream(err, true, StandardCharsets.UTF_8),
        options("cost-surface " + line));
  }

  private String said() {
    return err.toString(StandardCharsets.UTF_8);
  }

  private static Path inOneJvm(String line) throws IOException {
    ProcessLine parsed =
        SurfaceCommand.parse(
            options(line + " -o @one.tif"),
            InputStream.nullInputStream(),
            new PrintWriter(Writer.nullWriter()));
    Map<String, Object> request = new HashMap<>();
    for (ProcessLine.Given input : parsed.given()) {
      request.put(input.name(), parsed.read(input, folder));
    }
    parsed.write(
        at("one.tif"), (GridCoverage2D) new CostSurface().execute(request, null).get("result"));
    return folder.resolve("one.tif");
  }

  /** The island, and the sea round it. */
  private static double[] cells(Path raster) throws IOException {
    RenderedImage image = new DataFile(raster, null).readRaster().getRenderedImage();
    assertThat(image.getWidth()).isEqualTo(GRID.columns());
    Rectangle window = new Rectangle(ISLAND);
    window.grow(20, 20);
    return Windows.read(image, window);
  }

  @Test
  void costsWithLandCoverHaveTheBitsOfOneJvmThoughAnExecutorDies() throws IOException {
    String job =
        "--dem @dem --friction-grid @cover.tif --barriers @wall.csv --tolerance 0.05 --crs EPSG:32633 --sites "
            + SITE;
    assertThat(LocalCluster.losingAnExecutor(5, () -> run(job + " -o @costs")))
        .as(this::said)
        .isZero();
    double[] costs = cells(folder.resolve("costs/mosaic.vrt"));
    assertThat(costs).isEqualTo(cells(inOneJvm(job)));
    assertThat(Arrays.stream(costs).filter(Double::isFinite)).hasSize(160 * 160);
    assertThat(said()).contains("tiles: 4,");
    assertThat(folder.resolve("costs").toFile().list()).hasSize(6).contains("_SUCCESS");
  }

  @Test
  void allocationFromGeoParquetSitesHasTheBitsOfOneJvm() throws IOException {
    String job =
        "--dem @dem --show allocation --id-attribute id --model hiking --tolerance 0.05 --crs EPSG:32633";
    assertThat(run(job + " --sites @sites.parquet -o @nearest")).as(this::said).isZero();
    double[] ids = cells(folder.resolve("nearest/mosaic.vrt"));
    assertThat(ids).isEqualTo(cells(inOneJvm(job + " --sites @sites.csv")));
    assertThat(Arrays.stream(ids).filter(Double::isFinite).distinct()).containsOnly(3.0, 5.0, 7.0);
  }

  @Test
  void oneFileHasTheBytesOfOneJvm() throws IOException {
    for (String job :
        new String[] {
          "--dem @dem --show direction --cell-size 97 --tolerance 0.2",
          "--dem @dem/west.tif --tolerance 0.2",
          "--dem @dem/west.tif --model length --tolerance 0 --max-cost 200"
        }) {
      String line = job + " --crs EPSG:32633 --sites " + SITE;
      assertThat(run(line + " -o @small.tif")).as(this::said).isZero();
      assertThat(folder.resolve("small.tif")).as(job).hasSameBinaryContentAs(inOneJvm(line));
    }
  }

  @Test
  void damageThatOnlyAnExecutorMeetsLeavesNoResult() throws IOException {
    Path place = Files.createDirectory(folder.resolve("failing"));
    write("strip.tif", GRID.window(0, 0, 1200, 8), (x, y) -> Math.sin(x * y));
    byte[] bytes = Files.readAllBytes(folder.resolve("strip.tif"));
    Arrays.fill(bytes, bytes.length * 3 / 4, bytes.length * 3 / 4 + 200, (byte) 0xff);
    Files.write(folder.resolve("strip.tif"), bytes);
    for (String output : new String[] {"out", "out.tif"}) {
      String job = "--dem @strip.tif --tolerance 0.2 --crs EPSG:32633 --sites 500020,4059960";
      assertThat(run(job + " --max-cost 100 -o @near.tif")).as(this::said).isZero();
      assertThat(run(job + " -o @failing/" + output)).as(this::said).isEqualTo(2);
      assertThat(said()).contains("damaged");
      assertThat(place).isEmptyDirectory();
    }
  }

  @Test
  void folderOfInputsIsNotReplaced() {
    assertThat(run("--dem @dem --sites " + SITE + " -o @dem")).isEqualTo(2);
    assertThat(folder.resolve("dem/west.tif")).exists();
  }
}
