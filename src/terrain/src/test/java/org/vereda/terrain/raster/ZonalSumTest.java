package org.vereda.terrain.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.Progress;
import org.vereda.terrain.Rasters;

class ZonalSumTest {
  @Test
  void cutCellsAreSharedByAreaAsJtsFindsIt() {
    Random random = new Random(3);
    GeometryFactory factory = new GeometryFactory();
    // Wider than a tile, so that windows meet inside the polygons.
    RasterFrame frame = new RasterFrame(270, 6, -10, 20, 1, 3);
    double[] counts =
        Rasters.cells(frame, (x, y) -> random.nextInt(10) == 0 ? Double.NaN : random.nextInt(100));
    for (int trial = 0; trial < 8; trial++) {
      boolean whole = trial % 2 == 0;
      Supplier<Geometry> hull =
          () ->
              factory
                  .createMultiPointFromCoords(
                      Stream.generate(
                              () ->
                                  whole
                                      ? new Coordinate(
                                          random.nextInt(300) - 20, random.nextInt(26) - 2)
                                      : new Coordinate(
                                          300 * random.nextDouble() - 20,
                                          26 * random.nextDouble() - 2))
                          .limit(5)
                          .toArray(Coordinate[]::new))
                  .convexHull();
      Geometry polygon = hull.get().symDifference(hull.get());
      double expected = 0;
      for (int cell = 0; cell < counts.length; cell++) {
        Geometry square = factory.toGeometry(frame.window(cell % 270, cell / 270, 1, 1).extent());
        expected +=
            Double.isNaN(counts[cell])
                ? 0
                : counts[cell]
                    * OverlayNGRobust.overlay(square, polygon, OverlayNG.INTERSECTION).getArea()
                    / 3;
      }
      assertThat(ZonalSum.of(polygon, Rasters.of(frame, counts), Progress.NONE))
          .isCloseTo(expected, within(1e-7));
    }
  }
}
