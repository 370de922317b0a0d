package org.vereda.wps.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.raster;
import static org.vereda.wps.Fixtures.shapes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.processing.Operations;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vereda.Progress;
import org.vereda.wps.limits.MemoryBudget;

@Timeout(30)
class StyleCacheTest {
  private static final String UTM = "EPSG:32613";

  private final StyleCache cache = new StyleCache();
  private final AtomicInteger runs = new AtomicInteger();

  @Test
  void simultaneousTilesShareOneRun() {
    var mayEnd = new CompletableFuture<Object>();
    var tiles =
        IntStream.range(0, 16)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> tile(1, mayEnd::join), it -> new Thread(it).start()))
            .toList();
    mayEnd.complete(shapes("POINT (1 2)"));
    assertThat(tiles).map(CompletableFuture::join).doesNotContainNull();
    assertThat(runs).hasValue(1);
  }

  @Test
  void anyDifferenceInWhatReachedTheProcessIsAnotherResult() {
    Supplier<List<Object>> inputs =
        () ->
            List.of(
                layer(UTM, "n").row("POINT (0 0)", 1).row("POINT (5 5)", 2).build(),
                // As an access rule or a filter leaves it.
                layer(UTM, "n").row("POINT (0 0)", 1).build(),
                layer(UTM, "n").row("POINT (0 0)", 3).build(),
                layer(UTM, "m").row("POINT (0 0)", 1).build(),
                layer(UTM, "n").row("POINT (0 1e-9)", 1).build(),
                layer("EPSG:32614", "n").row("POINT (0 0)", 1).build(),
                raster(UTM, 0, 0, 1, new float[][] {{1, 2}, {3, 4}}),
                raster(UTM, 0, 0, 1, new float[][] {{1, 2}, {3, 5}}),
                raster(UTM, 0, 0, 2, new float[][] {{1, 2}, {3, 4}}),
                new Object[] {1800.0, 3600.0},
                new Object[] {1800.0});
    inputs.get().forEach(this::tile);
    inputs.get().forEach(this::tile);
    assertThat(runs).hasValue(inputs.get().size());
  }

  @Test
  void aFileStandsForItsCellsUntilItChangesOrIsAltered(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("dem.tif");
    GeoTiffWriter writer = new GeoTiffWriter(file.toFile());
    writer.write(raster(UTM, 0, 0, 1, new float[][] {{1, 2}, {3, 4}}), null);
    writer.dispose();
    tile(read(file));
    tile(read(file));
    assertThat(runs).hasValue(1);
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    tile(read(file));
    assertThat(runs).hasValue(2);
    for (double added : new double[] {1, 2}) {
      var altered = (GridCoverage2D) Operations.DEFAULT.add(read(file), new double[] {added});
      Fingerprint.readFrom(altered, file.toFile());
      tile(altered);
    }
    assertThat(runs).hasValue(4);
  }

  @Test
  void whatTheRendererDoesToOneTileReachesNoOther() {
    Supplier<Object> point = () -> shapes("POINT (1 2)");
    geometry(DataUtilities.first((SimpleFeatureCollection) tile(1, point))).getCoordinate().x = 99;
    assertThat(geometry(DataUtilities.first((SimpleFeatureCollection) tile(1, point))))
        .hasToString("POINT (1 2)");
    Supplier<Object> costs = () -> raster(UTM, 10, 20, 1, new float[][] {{1, 2}, {3, 4}});
    ((GridCoverage2D) tile(2, costs)).dispose(true);
    var again = (GridCoverage2D) tile(2, costs);
    assertThat(again.getRenderedImage().getData().getSample(1, 1, 0)).isEqualTo(4);
    assertThat(again.getEnvelope2D().getMinX()).isEqualTo(10);
    assertThat(runs).hasValue(2);
  }

  @Test
  void aJobTakesTheCachesMemoryBack() {
    tile(1);
    try (var job = MemoryBudget.SHARED.open(Progress.NONE)) {
      job.admitAlone();
    }
    tile(1);
    assertThat(runs).hasValue(2);
  }

  @Test
  void theLeastRecentlyDrawnGoesFirst() {
    for (int style = 1; style <= 100; style++) {
      tile(0);
      tile(style);
    }
    assertThat(runs).hasValue(101);
    tile(1);
    assertThat(runs).hasValue(102);
  }

  @Test
  void aFailureIsNotKept() {
    assertThatThrownBy(() -> tile(1, () -> List.of().get(0)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(tile(1)).isNotNull();
  }

  private Object tile(Object input) {
    return tile(input, () -> shapes("POINT (0 0)"));
  }

  private Object tile(Object input, Supplier<Object> result) {
    Supplier<Map<String, Object>> run =
        () -> {
          runs.incrementAndGet();
          return Map.of("result", result.get());
        };
    return cache.results("Probe", Map.of("input", input), run).get("result");
  }

  private static GridCoverage2D read(Path file) throws IOException {
    GeoTiffReader reader = new GeoTiffReader(file.toFile());
    GridCoverage2D raster = reader.read(null);
    Fingerprint.readFrom(raster, reader.getSource());
    return raster;
  }
}
