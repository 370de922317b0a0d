package org.vereda.planar.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.operation.valid.IsValidOp;

@EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
class OutsideCasesTest {
  private static final int MOVES = 3 * Integer.getInteger("vereda.effort", 1);

  private static List<OutsideCase> cases;

  @BeforeAll
  static void read() {
    cases = Stream.concat(OutsideCase.cases().stream(), OutsideCase.reports().stream()).toList();
  }

  @Test
  void everyCaseIsValidAndHasTheRightArea() {
    assertThat(cases).hasSizeGreaterThanOrEqualTo(2552 + 12).allSatisfy(OutsideCasesTest::check);
  }

  @Test
  void soIsEveryCaseAfterTurningAndMoving() {
    Random random = new Random(1);
    for (int move = 0; move < MOVES; move++) {
      // Tiny angles turn edges that coincided into edges that nearly do.
      double widest = move % 3 == 1 ? Math.pow(10, -16 * random.nextDouble()) : 2 * Math.PI;
      double furthest = move % 3 == 2 ? 0 : 4;
      assertThat(cases)
          .map(
              it ->
                  it.moved(
                      widest * random.nextDouble(),
                      furthest * random.nextDouble(-1, 1),
                      furthest * random.nextDouble(-1, 1)))
          .allSatisfy(OutsideCasesTest::check);
    }
  }

  private static void check(OutsideCase it) {
    MultiPolygon result = it.overlay().polygons();
    assertThat(new IsValidOp(result).getValidationError()).as(it.id()).isNull();
    assertThat(result.getArea()).as(it.id()).isCloseTo(it.area(), within(it.tolerance()));
    assertThat(it.overlay().measure().area())
        .as(it.id())
        .isCloseTo(it.area(), within(it.tolerance()));
  }
}
