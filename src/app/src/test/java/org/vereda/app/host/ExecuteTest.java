package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.app.host.Call.GML2;
import static org.vereda.app.host.Call.JSON;
import static org.vereda.app.host.Call.TIFF;
import static org.vereda.app.host.Probes.ECHO;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.Base64;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.format.geotiff.GeoTiff;
import org.vereda.app.format.grid.AsciiGrid;

class ExecuteTest extends ProbeHost {
  private static final String COORDINATES = "500000.0,0.0,12.3456789 500100.123456789,100.0,20.0";
  private static final Call DEM =
      Call.of("EchoRaster").geoTiff("dem", Call.sample("jacksboro.tif"));

  @Test
  void geoJsonComesBackInLongitudeAndLatitudeUnrounded() {
    Answer answer = client.post(ECHO.raw(JSON));
    SimpleFeature feature = answer.features().get(0);
    Coordinate[] line = ((Geometry) feature.getDefaultGeometry()).getCoordinates();

    assertThat(answer.text()).doesNotContain("crs");
    assertThat(line[0].x).isCloseTo(15, within(1e-12));
    assertThat(line[0].getZ()).isEqualTo(12.3456789);
    // On the equator, a metre of easting is 1 / (0.9996 a) radians.
    assertThat(line[1].x)
        .isCloseTo(15 + Math.toDegrees(100.123456789 / 0.9996 / 6378137), within(1e-11));
    assertThat(feature.getAttribute("cost")).isEqualTo(1234.123456789012);
  }

  @Test
  void geoJsonThatIsNotInDegreesAndNamesNoCrsComesBackUnmoved() {
    String unlabelled = Probes.LINE.replaceAll("\"crs\":.*", "");
    Answer answer = client.post(Call.of("Echo").json("features", unlabelled).raw(JSON));
    assertThat(answer.text()).contains("500100.123456789");
  }

  @Test
  void withNoResponseFormTheAnswerIsADocumentOfInlineGml2() {
    Answer answer = client.post(ECHO.withForm(""));
    assertThat(answer.state()).isEqualTo("ProcessSucceeded");
    assertThat(answer.value("//ComplexData/@mimeType")).isEqualTo(GML2);
    assertThat(answer.value("//ComplexData//coordinates")).isEqualTo(COORDINATES);
    assertThat(answer.value("//label")).isEqualTo("a<b é ]]>");
  }

  @Test
  void textInADocumentIsTheRawAnswerHoweverItsPiecesFall() {
    String awkward = "]]>x😀]]]>".repeat(20_000);
    Call call = Call.of("Echo").json("features", Probes.LINE.replace("a<b", awkward));
    assertThat(client.post(call.document(JSON)).value("//ComplexData"))
        .isEqualTo(client.post(call.raw(JSON)).text());
  }

  @Test
  void outputByReferenceIsTheRawAnswer() {
    Answer result = client.result(client.post(ECHO.document(JSON, false, true)));
    assertThat(result.header("Content-Type")).isEqualTo(JSON);
    assertThat(result.text()).isEqualTo(client.post(ECHO.raw(JSON)).text());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GML2,
        Call.GML3,
        "application/wfs-collection-1.0",
        "application/wfs-collection-1.1",
        "text/xml",
        "application/zip",
        "text/csv"
      })
  void layerSurvivesEachFormatOutAndIn(String mimeType) {
    Answer out = client.post(ECHO.raw(mimeType));
    Answer back = client.post(Call.of("Echo").binary("features", mimeType, out.body).raw(GML2));

    assertThat(out.header("Content-Type")).isEqualTo(mimeType);
    assertThat(back.value("//coordinates")).isEqualTo(COORDINATES);
    assertThat(back.value("//cost")).isEqualTo("1234.123456789012");
    assertThat(back.value("//label")).isEqualTo("a<b é ]]>");
    if (!mimeType.equals("text/csv")) {
      assertThat(back.value("//@srsName")).endsWith("#32633");
    }
  }

  @Test
  void gmlIsTakenInlineOrEscapedOrAsCharacterData() {
    String gml = client.post(ECHO.raw(GML2)).text();
    String inline = gml.substring(gml.indexOf("?>") + 2);
    String escaped = "\n  " + gml.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    for (String content : new String[] {inline, escaped, "\n <![CDATA[" + gml + "]]>\n"}) {
      assertThat(client.post(Call.of("Echo").data("features", GML2, content).raw(GML2)).text())
          .contains(COORDINATES);
    }
  }

  @Test
  void inlineGmlMayUsePrefixesDeclaredOnTheRequest() {
    String gml =
        "<gml:FeatureCollection><gml:featureMember><site><at><gml:Point><gml:pos>1 2</gml:pos>"
            + "</gml:Point></at></site></gml:featureMember></gml:FeatureCollection>";
    String request =
        Call.of("Echo")
            .data("features", GML2, gml)
            .raw(GML2)
            .replace("service=", "xmlns:gml='http://www.opengis.net/gml' service=");
    assertThat(client.post(request).value("//coordinates")).isEqualTo("1.0,2.0");
  }

  @Test
  void rasterSurvivesRawInADocumentAndAsArcGrid() throws IOException {
    Answer raw = client.post(DEM.raw(TIFF));
    String embedded = client.post(DEM.document(TIFF)).value("//ComplexData");
    String grid = client.post(DEM.raw("application/arcgrid")).text();
    Answer back =
        client.post(
            Call.of("EchoRaster")
                .data("dem", "application/arcgrid", grid)
                .raw("application/arcgrid"));

    assertThat(Base64.getDecoder().decode(embedded)).isEqualTo(raw.body);
    try (InputStream original = Files.newInputStream(Call.sample("jacksboro.tif"))) {
      assertThat(heights(GeoTiff.read(original)))
          .isEqualTo(heights(GeoTiff.read(raw.stream())))
          .isEqualTo(heights(AsciiGrid.read(back.stream())));
    }
  }

  @Test
  void literalsArriveTypedWithDefaultsAndRepeats() {
    Call call =
        Call.of("Literals")
            .literal("share", " 2.5 ")
            .literal("flag", "TRUE")
            .literal("note", "<![CDATA[a<b]]>")
            .literal("state", "timedwaiting")
            .literal("levels", 1)
            .literal("levels", "2e3");
    assertThat(client.post(call.raw(GML2)).value("//got"))
        .isEqualTo("[2.5, 8, true, Optional[a<b], TIMED_WAITING, [1.0, 2000.0]]");
  }

  @Test
  void executeWorksFromAQueryStringAndFromAPostedForm() {
    String query =
        "REQUEST=execute&Identifier=vereda:Literals&DataInputs=share=1;note=me@x;levels=3;levels=4;"
            + "&RawDataOutput=result=@mimeType=text/xml;%20subtype=wfs-collection/1.1";
    for (Answer answer : new Answer[] {client.get(query), client.post(query)}) {
      assertThat(answer.header("Content-Type")).isEqualTo(Call.GML3);
      assertThat(answer.value("//got"))
          .isEqualTo("[1.0, 8, false, Optional[me@x], NEW, [3.0, 4.0]]");
    }
  }

  @Test
  void queryStringCarriesALayerAndRunsInTheBackground() {
    Answer accepted =
        client.get(
            "request=Execute&identifier=vereda:Echo&storeExecuteResponse=true&status=true"
                + "&ResponseDocument=result=@asReference=true&DataInputs="
                + URLEncoder.encode("features=" + Probes.LINE + "@mimetype=" + JSON, UTF_8));
    assertThat(client.result(client.outcome(accepted)).text()).contains(COORDINATES);
  }

  @Test
  void chainedResultKeepsItsCrsThoughItIsAskedForAsGeoJson() {
    Call chain = Call.of("Echo").chained("features", Call.of("Echo").chained("features", ECHO));
    assertThat(client.post(chain.raw(GML2)).text()).contains(COORDINATES).contains("#32633");
  }

  @Test
  void chainMayBeAQueryString() {
    String inner =
        "http://geoserver/wps?request=Execute&identifier=vereda:Literals&DataInputs=share=3";
    assertThat(client.post(Call.of("Echo").reference("features", inner).raw(GML2)).value("//got"))
        .startsWith("[3.0");
  }

  @Test
  void chainOfARasterIntoALayerIsRefused() {
    assertThat(client.post(Call.of("Echo").chained("features", DEM).raw(JSON)).complaint())
        .startsWith("features: the result of vereda:EchoRaster does not fit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Literals&DataInputs=share=0,3       | ProcessFailed   | share: 0,3 is not allowed
          Literals&DataInputs=share=1;count=2.7 | ProcessFailed | count: 2.7 is not allowed
          Literals&DataInputs=share=1;share=2 | ProcessFailed   | Too many values for input share
          Literals                            | ProcessFailed   | share: this input is required
          Literals&DataInputs=zzz=1           | ExceptionReport | No such parameter: zzz
          Literals&RawDataOutput=zzz          | ExceptionReport | Unknown output zzz
          Literals&ResponseDocument=a;b       | ExceptionReport | one output
          Nope                                | ExceptionReport | Unknown process vereda:Nope
          Echo&DataInputs=features=1,2        | ExceptionReport | features: this is a layer
          Echo&DataInputs=crs=1@mimetype=text/csv | ExceptionReport | crs: this is a plain value
          Echo&DataInputs=features=%5B@mimetype=application/json | ProcessFailed | features:
          Echo&RawDataOutput=result=@mimetype=image/png | ExceptionReport | image/png is not offered
          EchoRaster&DataInputs=dem=AAAA@mimetype=image/tiff | ProcessFailed | dem:
          """)
  void mistakeIsNamed(String query, String state, String complaint) {
    Answer answer = client.get("request=Execute&identifier=vereda:" + query);
    assertThat(answer.status).isEqualTo(200);
    assertThat(answer.state()).isEqualTo(state);
    assertThat(answer.complaint()).contains(complaint).doesNotContain("Exception");
  }

  @Test
  void processesAreDescribedByPostAsByGet() {
    String request =
        "<DescribeProcess><Identifier>vereda:Echo</Identifier>"
            + "<Identifier>vereda:Wait</Identifier></DescribeProcess>";
    Answer described = client.get("request=DescribeProcess&identifier=vereda:Echo,vereda:Wait");
    assertThat(described.values("//ProcessDescription/Title")).containsExactly("Echo", "Wait");
    assertThat(client.post(request).text()).isEqualTo(described.text());
    assertThat(client.post("<GetCapabilities/>").value("//Get/@*"))
        .isEqualTo(host.endpoint().toString());
  }

  private static double[] heights(GridCoverage2D coverage) {
    return coverage.getRenderedImage().getData().getSamples(0, 0, 403, 344, 0, (double[]) null);
  }
}
