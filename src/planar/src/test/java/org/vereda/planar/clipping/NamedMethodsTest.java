package org.vereda.planar.clipping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.planar.curves.Specimen.EFFORT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Measure;
import org.vereda.planar.overlay.Operation;
import org.vereda.planar.overlay.OutsideCase;
import org.vereda.planar.overlay.Overlay;

class NamedMethodsTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** Read once, and only by a test that is enabled. */
  private static final class Outside {
    static final List<OutsideCase> CASES = OutsideCase.cases();
  }

  private final Random random = new Random(1);

  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  @ParameterizedTest
  @CsvSource({"MARTINEZ, 0, 0", "FOSTER, 25, 36", "GREINER_HORMANN, 948, 468"})
  void everyOutsideCaseIsRightOrRefused(
      BooleanMethod method, int validRefused, int invalidRefused) {
    List<OutsideCase> refused = new ArrayList<>();
    for (OutsideCase it : Outside.CASES) {
      Optional<Geometry> result =
          attempt(method, List.of(it.a()), it.operation(), List.of(it.b()), it.fillRule());
      if (result.isEmpty()) {
        refused.add(it);
      } else {
        assertThat(result.get().isValid()).as(it.id()).isTrue();
        assertThat(result.get().getArea()).as(it.id()).isCloseTo(it.area(), within(it.tolerance()));
      }
    }
    assertThat(refused)
        .noneMatch(it -> it.id().startsWith("fhp/") && method != BooleanMethod.GREINER_HORMANN);
    assertThat(refused).filteredOn(OutsideCase::valid).hasSize(validRefused);
    assertThat(refused).filteredOn(it -> !it.valid()).hasSize(invalidRefused);
  }

  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  @Test
  void theSweepAgreesWithTheEngineOnEveryOutsideUnion() {
    assertThat(Outside.CASES)
        .filteredOn(it -> it.operation() == Operation.UNION)
        .hasSizeGreaterThan(600)
        .allSatisfy(
            it -> {
              Measure swept = sweep(List.of(it.a(), it.b()), it.fillRule());
              Measure auto = it.overlay().measure();
              assertThat(swept.area()).as(it.id()).isCloseTo(it.area(), within(it.tolerance()));
              assertThat(swept.perimeter())
                  .as(it.id())
                  .isCloseTo(auto.perimeter(), withinPercentage(1e-7));
            });
  }

  @ParameterizedTest
  @EnumSource
  void onATinyGridAMethodAgreesWithTheEngineOrRefuses(BooleanMethod method) {
    int answered = 0;
    for (int round = 0; round < 600 * EFFORT; round++) {
      int side = 3 + random.nextInt(round % 4 == 0 ? 200 : 4);
      List<Geometry> a = polygons(side, 1 + random.nextInt(2));
      List<Geometry> b = round % 20 == 1 ? a : polygons(side, 1);
      Operation operation = Operation.values()[random.nextInt(4)];
      FillRule fillRule = FillRule.values()[random.nextInt(2)];
      Optional<Geometry> result = attempt(method, a, operation, b, fillRule);
      if (result.isPresent()) {
        Geometry expected = Overlay.of(a, operation, b).withFillRule(fillRule).polygons();
        assertThat(Overlay.symDifference(result.get(), expected).getArea())
            .as("%s %s %s", a, operation, b)
            .isLessThan(1e-10);
        answered++;
      }
    }
    assertThat(answered)
        .isGreaterThanOrEqualTo(EFFORT * new int[] {600, 400, 150}[method.ordinal()]);
  }

  @Test
  void onATinyGridTheSweepAgreesWithTheEngine() {
    for (int round = 0; round < 400 * EFFORT; round++) {
      List<Geometry> polygons = polygons(3 + random.nextInt(4), 1 + random.nextInt(6));
      FillRule fillRule = FillRule.values()[random.nextInt(2)];
      assertThat(sweep(polygons, fillRule))
          .as("%s %s", fillRule, polygons)
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a - b) < 1e-10, Double.class)
          .isEqualTo(Overlay.of(polygons).withFillRule(fillRule).measure());
    }
  }

  private List<Geometry> polygons(int side, int count) {
    List<Geometry> polygons = new ArrayList<>();
    while (polygons.size() < count) {
      Coordinate[] ring = new Coordinate[4 + random.nextInt(4)];
      Arrays.setAll(ring, i -> new Coordinate(random.nextInt(side), random.nextInt(side)));
      ring[ring.length - 1] = ring[0];
      polygons.add(FACTORY.createPolygon(ring));
    }
    return polygons;
  }

  private static Measure sweep(List<Geometry> polygons, FillRule fillRule) {
    return UnionSweep.measure(polygons, fillRule, GroundScale.METRES, Progress.NONE);
  }

  private static Optional<Geometry> attempt(
      BooleanMethod method,
      List<Geometry> a,
      Operation operation,
      List<Geometry> b,
      FillRule fillRule) {
    try {
      return Optional.of(method.apply(a, operation, b, fillRule, Progress.NONE));
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageStartingWith("algorithm: ").hasMessageEndingWith("Use auto.");
      return Optional.empty();
    }
  }
}
