package org.vereda.wps.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.wps.Fixtures.geometry;
import static org.vereda.wps.Fixtures.layer;
import static org.vereda.wps.Fixtures.number;
import static org.vereda.wps.Fixtures.raster;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.CoverageReadingTransformation;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.function.RenderingTransformation;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** Evaluates the manual's transformations in the steps that GeoTools' renderer takes. */
class StylesTest {
  private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();
  private static final String UTM = "EPSG:32613";

  @TempDir Path folder;

  @Test
  void circlesOffTheMapCount() throws Exception {
    var points = layer(UTM).row("POINT (500000 0)").row("POINT (509000 0)").build();
    assertThat(number(drawn("CircleUnion", points).get(0), "area"))
        .isCloseTo(2 * Math.PI * 500 * 500, withinPercentage(1e-6));
  }

  @Test
  void aUnionSeesFeaturesOffTheMapAndAttributesThatTheStyleDoesNotName() throws Exception {
    var states =
        layer(UTM, "SUB_REGION")
            .row("POLYGON ((500000 0, 500010 0, 500010 10, 500000 0))", "west")
            .row("POLYGON ((500100 0, 500110 0, 500110 10, 500100 0))", "west")
            .row("POLYGON ((500200 0, 500210 0, 500210 10, 500200 0))", "east")
            .build();
    assertThat(drawn("PolygonUnion", states))
        .map(region -> number(region, "area"))
        .containsExactly(100.0, 50.0);
  }

  @Test
  void isochronesComeFromTheWholeRaster() throws Exception {
    double toblerOnTheLevel = 6 / 3.6 * Math.exp(-3.5 * 0.05);
    double radius = 1800 * toblerOnTheLevel;
    List<SimpleFeature> rings = drawnOnAPlain("CostContours");
    assertThat(rings).map(ring -> number(ring, "level")).containsExactlyInAnyOrder(1800.0, 3600.0);
    assertThat(rings.stream().mapToDouble(ring -> geometry(ring).getArea()).min().orElseThrow())
        .isCloseTo(Math.PI * radius * radius, withinPercentage(2));
  }

  @Test
  void eachPartOfAMultipointIsASite() throws Exception {
    // Cell centres span 9,800 m each way, and the sites stand evenly about the middle.
    assertThat(drawnOnAPlain("TerrainVoronoi"))
        .hasSize(2)
        .allSatisfy(cell -> assertThat(number(cell, "area") / 9800).isCloseTo(4900, within(49.0)));
  }

  private static List<SimpleFeature> drawn(String process, SimpleFeatureCollection layer)
      throws Exception {
    Expression transformation = fromTheManual(process);
    Query map = new Query(null, FILTERS.bbox("shape", 499_990, -10, 500_020, 20, UTM), "shape");
    Query widened = ((RenderingTransformation) transformation).invertQuery(map, null);
    Object read = DataUtilities.source(layer).getFeatures(widened);
    return DataUtilities.list((SimpleFeatureCollection) transformation.evaluate(read));
  }

  private List<SimpleFeature> drawnOnAPlain(String process) throws Exception {
    var plain = raster(UTM, 590_000, 4_924_000, 200, new float[50][50]);
    GeoTiffWriter writer = new GeoTiffWriter(folder.resolve("plain.tif").toFile());
    writer.write(plain, null);
    writer.dispose();
    var coarse = AbstractGridFormat.READ_GRIDGEOMETRY2D.createValue();
    coarse.setValue(new GridGeometry2D(new GridEnvelope2D(0, 0, 5, 5), plain.getEnvelope()));
    GeoTiffReader reader = new GeoTiffReader(folder.resolve("plain.tif").toFile());
    try {
      Expression transformation = fromTheManual(process);
      assertThat(transformation).isInstanceOf(CoverageReadingTransformation.class);
      GeneralParameterValue[] parameters = {coarse};
      Object source = new CoverageReadingTransformation.ReaderAndParams(reader, parameters);
      return DataUtilities.list((SimpleFeatureCollection) transformation.evaluate(source));
    } finally {
      reader.dispose();
    }
  }

  private static Expression fromTheManual(String process) throws Exception {
    String manual =
        Files.readString(Path.of(System.getProperty("vereda.root"), "docs/geoserver.md"));
    String xml =
        Pattern.compile("(?s)(?<=<Transformation>).*?(?=</Transformation>)")
            .matcher(manual)
            .results()
            .map(MatchResult::group)
            .filter(transformation -> transformation.contains("vereda:" + process))
            .findFirst()
            .orElseThrow();
    var parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
    return expression(parser.parse(new InputSource(new StringReader(xml))).getDocumentElement());
  }

  private static Expression expression(Element element) {
    if (element.getTagName().equals("ogc:Literal")) {
      return FILTERS.literal(element.getTextContent());
    }
    List<Expression> arguments = new ArrayList<>();
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element argument) {
        arguments.add(expression(argument));
      }
    }
    return FILTERS.function(element.getAttribute("name"), arguments.toArray(Expression[]::new));
  }
}
