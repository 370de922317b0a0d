package org.vereda.terrain.tracer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.valid.IsValidOp;

/** What JTS says of regions that should tile some ground. */
public final class Coverage {
  private Coverage() {}

  /** Each is valid, neighbours share their vertices, none overlap, and they add up to an area. */
  public static void assertTiles(List<? extends Geometry> regions, double area) {
    assertValid(regions);
    double sum = regions.stream().mapToDouble(Geometry::getArea).sum();
    // Merging may move an outline by the mesh's blur, which is under 1e-7 in any test.
    double outline = regions.stream().mapToDouble(Geometry::getLength).sum();
    assertThat(sum).isCloseTo(area, within(1e-7 * (1 + outline)));
  }

  public static void assertValid(List<? extends Geometry> regions) {
    for (Geometry region : regions) {
      assertThat(new IsValidOp(region).getValidationError()).isNull();
    }
    Geometry[] present = regions.stream().filter(it -> !it.isEmpty()).toArray(Geometry[]::new);
    Geometry[] suspects = CoverageValidator.validate(present);
    for (int i = 0; i < present.length; i++) {
      if (suspects[i] != null) {
        assertClearOfTheOthers(suspects[i], present[i], present);
      }
    }
  }

  /**
   * The validator asks each ring alone, so it takes all that is outside a hole for the inside of
   * its polygon. That is a false alarm for a segment that ends where the hole touches another ring.
   */
  private static void assertClearOfTheOthers(Geometry suspect, Geometry own, Geometry[] regions) {
    for (int part = 0; part < suspect.getNumGeometries(); part++) {
      Coordinate[] line = suspect.getGeometryN(part).getCoordinates();
      for (int i = 1; i < line.length; i++) {
        Geometry segment = new LineSegment(line[i - 1], line[i]).toGeometry(own.getFactory());
        assertThat(regions)
            .as("%s", segment)
            .filteredOn(other -> !RelateNG.relate(segment, other, "FF*******"))
            .containsExactly(own);
      }
    }
  }
}
