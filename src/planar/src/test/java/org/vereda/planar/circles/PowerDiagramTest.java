package org.vereda.planar.circles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.planar.circles.CircleUnionTest.circles;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.vereda.Progress;
import org.vereda.planar.circles.PowerDiagram.Cell;

class PowerDiagramTest {
  @Test
  void borderRunsThroughTheCirclesCrossings() {
    // Radii 15 and 13 at a distance of 14 cross at x = 9.
    List<Cell> cells = PowerDiagram.of(circles(0, 0, 15, 14, 0, 13));
    assertThat(cells.stream().map(cell -> cell.polygons().getEnvelopeInternal()))
        .containsExactly(new Envelope(-15, 9, -15, 15), new Envelope(9, 27, -15, 15));
  }

  @Test
  void squeezedAndRepeatedCirclesHaveNoCell() {
    List<Cell> cells = PowerDiagram.of(circles(-3, 0, 5, 0, 0, 4, 3, 0, 5, 3, 0, 5, 3, 0, 1));
    assertThat(cells).extracting(Cell::circle).containsExactly(0, 2);
  }

  @Test
  void cellsTileAClipWithAHoleThatReachesFarBeyondTheCircles() throws ParseException {
    Geometry clip =
        new WKTReader()
            .read(
                "POLYGON ((-90 -90, 0 -95, 90 -90, 90 90, 0 95, -90 90, -90 -90), (-1 5, 1 5, 1 7, -1 7, -1 5))");
    List<Cell> cells = PowerDiagram.of(circles(-1, 0, 1, 1, 0, 1), clip, Progress.NONE);
    assertThat(cells).hasSize(2).allMatch(cell -> cell.polygons().getArea() == clip.getArea() / 2);
  }

  @Test
  void cellsAreValidTileTheBoxAndHaveTheLeastPowerOnAwkwardInput() {
    for (int seed = 0; seed < AwkwardCircles.ROUNDS; seed++) {
      AwkwardCircles input = AwkwardCircles.of(seed);
      Envelope box = input.circles().envelope();
      double slack = 4 * PlaneCircles.resolution(box) * box.getDiameter();
      double area = 0;
      for (Cell cell : PowerDiagram.of(input.circles())) {
        assertThat(cell.polygons().isValid()).as("seed " + seed).isTrue();
        area += cell.polygons().getArea();
        for (Coordinate at : cell.polygons().getCoordinates()) {
          double least =
              IntStream.range(0, input.x().length)
                  .mapToDouble(i -> power(input, i, at))
                  .min()
                  .orElseThrow();
          assertThat(power(input, cell.circle(), at))
              .as("seed " + seed)
              .isCloseTo(least, within(slack));
        }
      }
      assertThat(area).as("seed " + seed).isCloseTo(box.getArea(), within(slack));
    }
  }

  private static double power(AwkwardCircles input, int circle, Coordinate at) {
    return Math.pow(at.distance(new Coordinate(input.x()[circle], input.y()[circle])), 2)
        - Math.pow(input.radius()[circle], 2);
  }
}
