package org.vereda.planar.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.planar.classic.BruteForce.FACTORY;
import static org.vereda.planar.curves.Specimen.EFFORT;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.Progress;
import org.vereda.planar.curves.Rings;
import org.vereda.planar.curves.Specimen;

class PiecesTest {
  private final Random random = new Random(1);

  /** Unions of half-cells of a grid: holes that touch, vertical edges and vertices in line. */
  @ParameterizedTest
  @EnumSource
  void piecesTileAPolygonWithItsOwnVertices(Pieces kind) {
    for (int round = 0; round < 30 * EFFORT; round++) {
      Geometry mosaic = mosaic();
      List<Polygon> pieces = kind.of(mosaic, Progress.NONE);
      assertThat(pieces).allMatch(Geometry::isValid).allMatch(PiecesTest::isMonotone);
      assertThat(pieces).allMatch(piece -> Orientation.isCCW(piece.getCoordinates()));
      assertThat(pieces).allMatch(piece -> kind == Pieces.MONOTONE || piece.getNumPoints() == 4);
      Geometry all = FACTORY.buildGeometry(pieces);
      assertThat(all.getArea()).isEqualTo(mosaic.getArea());
      assertThat(OverlayNGRobust.union(all).equalsTopo(mosaic)).isTrue();
      assertThat(new HashSet<>(List.of(all.getCoordinates())))
          .isEqualTo(new HashSet<>(List.of(mosaic.getCoordinates())));
    }
  }

  @Test
  void piecesAlongYMeetEachHorizontalOnce() {
    for (int round = 0; round < 15 * EFFORT; round++) {
      Geometry mosaic = mosaic();
      List<Polygon> pieces = Pieces.MONOTONE.alongY(mosaic, Progress.NONE);
      assertThat(FACTORY.buildGeometry(pieces).getArea()).isEqualTo(mosaic.getArea());
      assertThat(OverlayNGRobust.union(FACTORY.buildGeometry(pieces)).equalsTopo(mosaic)).isTrue();
      for (Polygon piece : pieces) {
        assertThat(Orientation.isCCW(piece.getCoordinates())).isTrue();
        for (Coordinate vertex : piece.getCoordinates()) {
          Geometry horizontal =
              new LineSegment(-1e3, vertex.y + 1e-3, 1e3, vertex.y + 1e-3).toGeometry(FACTORY);
          assertThat(horizontal.intersection(piece).getNumGeometries()).isLessThanOrEqualTo(1);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void ringsThatCrossAndOverlapAreFilledOnceWhereOdd(Pieces kind) {
    Specimen lattice = Specimen.STRAIGHT;
    for (int round = 0; round < 200 * EFFORT; round++) {
      Polygon tangle = BruteForce.polygon(List.of(lattice.nodes(random, 14)));
      List<Polygon> pieces = kind.of(tangle, Progress.NONE);
      assertThat(pieces).allMatch(piece -> piece.getArea() > 0);
      for (int i = 0; i < 30; i++) {
        Coordinate probe = lattice.anywhere(random);
        assertThat(pieces.stream().filter(it -> SimplePointInAreaLocator.isContained(probe, it)))
            .hasSize(SimplePointInAreaLocator.isContained(probe, tangle) ? 1 : 0);
      }
    }
  }

  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  @Test
  void everyCountyTriangulatesToItsOwnArea() throws IOException, ParseException {
    List<Geometry> counties = counties();
    assertThat(counties).hasSizeGreaterThan(3000);
    for (Geometry county : counties) {
      List<Polygon> triangles = Pieces.TRIANGLES.of(county, Progress.NONE);
      assertThat(triangles).allMatch(triangle -> Orientation.isCCW(triangle.getCoordinates()));
      assertThat(FACTORY.buildGeometry(triangles).getArea())
          .as("%s", county)
          .isCloseTo(county.getArea(), withinPercentage(1e-10));
    }
  }

  @Test
  void heightsStayWithTheirVertices() {
    Polygon slope =
        BruteForce.polygon(
            List.of(
                new Coordinate(0, 0, 0),
                new Coordinate(2, 0, 2),
                new Coordinate(2, 3, 5),
                new Coordinate(0, 3, 3)));
    assertThat(FACTORY.buildGeometry(Pieces.TRIANGLES.of(slope, Progress.NONE)).getCoordinates())
        .hasSize(8)
        .allMatch(vertex -> vertex.z == vertex.x + vertex.y);
  }

  /** The file has one feature a line, and its coordinates are WKT but for the punctuation. */
  private static List<Geometry> counties() throws IOException, ParseException {
    Path file = Path.of(System.getenv("VEREDA_DATA"), "polygons/data/us_counties.geojson.gz");
    List<Geometry> counties = new ArrayList<>();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      Matcher geometry =
          Pattern.compile("(\\w*Polygon)\",\"coordinates\":([^}]*)")
              .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      while (geometry.find()) {
        String rings = geometry.group(2).replaceAll("\\[([^\\[,]+),([^\\]]+)\\]", "$1 $2");
        counties.add(
            new WKTReader().read(geometry.group(1) + rings.replace('[', '(').replace(']', ')')));
      }
    }
    return counties;
  }

  private Geometry mosaic() {
    List<Polygon> halves = new ArrayList<>();
    double density = random.nextDouble(0.5, 0.95);
    for (int x = 0; x < 6; x++) {
      for (int y = 0; y < 6; y++) {
        List<Coordinate> cell =
            List.of(
                new Coordinate(x, y),
                new Coordinate(x + 1, y),
                new Coordinate(x + 1, y + 1),
                new Coordinate(x, y + 1));
        for (int i = random.nextInt(2); i < 4; i += 2) {
          if (random.nextDouble() < density) {
            halves.add(
                BruteForce.polygon(
                    List.of(Rings.at(cell, i - 1), cell.get(i), Rings.at(cell, i + 1))));
          }
        }
      }
    }
    return OverlayNGRobust.union(FACTORY.buildGeometry(halves));
  }

  private static boolean isMonotone(Polygon piece) {
    List<Coordinate> ring = List.of(piece.getCoordinates()).subList(1, piece.getNumPoints());
    return IntStream.range(0, ring.size())
            .filter(i -> ring.get(i).compareTo(Rings.at(ring, i - 1)) < 0)
            .filter(i -> ring.get(i).compareTo(Rings.at(ring, i + 1)) < 0)
            .count()
        == 1;
  }
}
