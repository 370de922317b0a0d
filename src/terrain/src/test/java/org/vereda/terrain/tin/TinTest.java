package org.vereda.terrain.tin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.Progress;
import org.vereda.terrain.draft.Tins;

class TinTest {
  @ParameterizedTest
  @CsvSource({"2, 0, 0, -3", "2, 0, 0, 3", "-2, 0, 0, 3", "-2, 0, 0, -3", "0, 2, 3, 0"})
  void gridIsCutFromNorthWestToSouthEastWhicheverWayItIsStored(
      double a, double b, double c, double d) {
    Random random = new Random(3);
    double[] heights = random.doubles(144).map(z -> z < 0.2 ? Double.NaN : z).toArray();
    Tin tin = Tin.of(new Dem(12, 12, heights, new AffineTransformation(a, b, 0, c, d, 0)));
    Tins.assertAnticlockwise(tin);
    for (int edge = 0; edge < tin.halfEdgeCount(); edge++) {
      Leg leg = Leg.of(tin, edge);
      assertThat(leg.dx() * leg.dy()).isLessThanOrEqualTo(0);
      int from = tin.origin(edge);
      int to = tin.target(edge);
      assertThat(tin.twin(edge))
          .isEqualTo(
              edges(tin)
                  .filter(e -> tin.origin(e) == to && tin.target(e) == from)
                  .findAny()
                  .orElse(-1));
      assertThat(around(tin, edge))
          .containsExactlyInAnyOrderElementsOf(
              edges(tin).filter(e -> tin.origin(e) == from).boxed().toList());
    }
  }

  @Test
  void looseTrianglesWoundEitherWayAreJoined() {
    Tin tin = triangles("0 0 0, 9 0 0, 0 9 0", "9 0 0, 0 9 0, 9 9 9");
    assertThat(tin.vertexCount()).isEqualTo(4);
    assertThat(edges(tin).filter(edge -> tin.twin(edge) != Tin.NONE)).hasSize(2);
    assertThat(tin.height(tin.locate(6, 6), 6, 6)).isEqualTo(3);
    assertThat(tin.locate(9.001, 5)).isEqualTo(Tin.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 0 0, 9 0 0, 0 9 0 | overlap",
        "0 0 0, 9 0 0, 5 5 0 | overlap",
        "1 1 0, 2 1 0, 1 2 0 | overlap",
        "-1 4 0, 10 4 0, 10 5 0 | overlap",
        "9 0 0, 9 9 0, 0 9 5 | two heights",
        "0 0 0, 4 0 0, 4 -4 0 | part of an edge",
        "9 0 0, 10 0 0, 11 0 0 | no area",
        "9 0 0, 9 9 NaN, 0 9 0 | no height"
      })
  void trianglesThatMakeNoSurfaceAreRefused(String second, String fault) {
    assertThatThrownBy(() -> triangles("0 0 0, 9 0 0, 0 9 0", second))
        .isInstanceOf(BadTriangleException.class)
        .hasMessageContaining("triangle 1")
        .hasMessageContaining(fault);
  }

  private static Tin triangles(String... triangles) {
    String[] numbers = String.join(" ", triangles).split("[ ,]+", -1);
    return Tin.ofTriangles(
        List.of(numbers).stream().mapToDouble(Double::parseDouble).toArray(), Progress.NONE);
  }

  private static IntStream edges(Tin tin) {
    return IntStream.range(0, tin.halfEdgeCount());
  }

  private static List<Integer> around(Tin tin, int first) {
    List<Integer> edges = new ArrayList<>(List.of(first));
    for (int edge = tin.nextAround(first); edge != first; edge = tin.nextAround(edge)) {
      edges.add(edge);
    }
    return edges;
  }
}
