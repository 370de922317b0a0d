package org.vereda.wps.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.wps.Fixtures.process;
import static org.vereda.wps.Fixtures.shapes;

import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

class ResultRepairTest {
  private static final String GML3 = "text/xml; subtype=wfs-collection/1.1";
  private static final String TRIANGLE = "POLYGON ((0 0, 4 0, 0 4, 0 0))";

  @Test
  void arcsGetAColumnOfAnyGeometryInGml3Only() {
    var arcs =
        process("CircleUnion")
            .with("features", shapes("POINT (0 0)"))
            .with("radius", 1)
            .with("show", "arcs")
            .collection();
    assertThat(ResultRepair.fit(arcs, GML3).getSchema().getType(0).getBinding())
        .isEqualTo(Geometry.class);
    assertThat(ResultRepair.fit(arcs, "application/zip")).isSameAs(arcs);
  }

  @Test
  void locationGivesWayToGmlsOwn() {
    var located =
        process("LocatePoints")
            .with("points", shapes("POINT (1 1)"))
            .with("polygons", shapes(TRIANGLE))
            .collection();
    var point = DataUtilities.first(ResultRepair.fit(located, GML3));
    assertThat(point.getProperty("location")).isNull();
    assertThat(point.getAttribute("location_1")).isEqualTo("inside");
  }

  @Test
  void csvGetsTheGeometryAsText() {
    assertThat(
            DataUtilities.first(ResultRepair.fit(shapes(TRIANGLE), "text/csv")).getAttribute("WKT"))
        .isEqualTo(TRIANGLE);
  }
}
