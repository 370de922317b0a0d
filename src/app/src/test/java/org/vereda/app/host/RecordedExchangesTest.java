package org.vereda.app.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.GML2;
import static org.vereda.app.host.Call.GML3;
import static org.vereda.app.host.Call.JSON;
import static org.vereda.app.host.Call.TIFF;
import static org.vereda.app.host.Probes.ECHO;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Compares the host's answers with those of a real GeoServer 2.27. */
@EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
class RecordedExchangesTest extends ProbeHost {
  private static final Call DEM =
      Call.of("EchoRaster").geoTiff("dem", Call.sample("jacksboro.tif"));

  @Test
  void capabilitiesHaveTheRecordedStructure() throws IOException {
    assertLike("capabilities", client.get("request=GetCapabilities"));
  }

  @Test
  void descriptionsHaveTheRecordedStructureAndFormats() throws IOException {
    Answer layer = describe("Echo");
    Answer raster = describe("EchoRaster");
    Set<String> recorded = new LinkedHashSet<>();
    for (String name : List.of("features-in-out", "literals", "coverage-in")) {
      recorded.addAll(structure(recorded("describe-" + name)));
    }
    for (Answer ours : List.of(layer, raster, describe("Literals"))) {
      assertThat(structure(ours)).isSubsetOf(recorded);
    }
    for (String formats : List.of("//ComplexData//Format", "//ComplexOutput//Format")) {
      assertThat(layer.values(formats))
          .isEqualTo(recorded("describe-features-in-out").values(formats));
    }
    assertThat(raster.values("//ComplexData//Format"))
        .isEqualTo(recorded("describe-coverage-in").values("//ComplexData//Format"));
    for (String fact : List.of("//Range/@*", "//Input[position() < 4]//DataType")) {
      assertThat(describe("Literals").values(fact))
          .isEqualTo(recorded("describe-literals").values(fact));
    }
  }

  @Test
  void documentsHaveTheRecordedStructure() throws IOException {
    assertLike("owslib-geojson-sync", client.post(ECHO.document(JSON)));
    assertThat(structure(client.post(DEM.document(TIFF))))
        .isSubsetOf(structure(recorded("multi-document")));
    assertThat(structure(client.post(DEM.document(TIFF, false, true))))
        .isSubsetOf(structure(recorded("multi-as-reference")));
  }

  @Test
  void lifeOfABackgroundJobHasTheRecordedStructure() throws IOException {
    Answer accepted = client.post(Call.of("Wait").inBackground(JSON));
    assertLike("async-1-accepted", accepted);
    Client.await(() -> client.status(accepted).state().equals("ProcessStarted"));
    assertLike("async-2-started", client.status(accepted));
    assertLike("dismiss", client.dismiss(accepted));
    assertLike("dismiss-status-after", client.status(accepted));

    Answer succeeded = client.outcome(client.post(ECHO.inBackground(JSON)));
    Answer failed = client.outcome(client.post(Call.of("Echo").inBackground(JSON)));
    assertThat(structure(succeeded)).isEqualTo(structure(recorded("async-reference-2-succeeded")));
    assertThat(structure(failed)).isEqualTo(structure(recorded("async-failed")));
  }

  @Test
  void failuresHaveTheRecordedStructure() throws IOException {
    assertLike("error-missing-input", client.post(Call.of("Echo").raw(JSON)));
    assertLike("error-process-raw", client.post(ECHO.literal("crs", "?").raw(JSON)));
    assertLike("error-process-document", client.post(ECHO.literal("crs", "?").document(JSON)));
    assertLike("error-too-many", client.post(ECHO.json("features", Probes.LINE).raw(JSON)));
    assertLike("error-unknown-input", client.post(ECHO.literal("zzz", 1).raw(JSON)));
    assertLike("error-unknown-output", client.post(ECHO.raw(JSON).replace(">result<", ">zzz<")));
    assertLike("error-unknown-process", client.post(Call.of("Nope").raw(JSON)));
    assertLike("error-unknown-request", client.get("request=Foo"));
    assertLike("describe-unsupported", describe("Nope"));
    assertLike(
        "error-reference-blocked-by-default",
        client.post(Call.of("Echo").reference("features", host.endpoint().toString()).raw(JSON)));
  }

  @ParameterizedTest
  @CsvSource({"wfs10-out-utm," + GML2, "wfs11-out-utm," + GML3, "wfs20-out, text/xml"})
  void recordedGmlIsReadAndWrittenBackAlike(String name, String mimeType) throws IOException {
    Answer recorded = recorded(name);
    Answer ours =
        client.post(Call.of("Echo").binary("features", mimeType, recorded.body).raw(mimeType));

    // GeoServer names the CRS of GML 2 only on its boxes, where not every reader looks.
    assertThat(
            structure(ours).stream()
                .map(line -> line.replace("LineString[srsName]", "LineString[]")))
        .containsExactlyElementsOf(structure(recorded));
    assertThat(ours.value("//@srsName")).isEqualTo(recorded.value("//@srsName"));
    assertThat(numbers(ours.value("//LineString")))
        .isEqualTo(numbers(recorded.value("//LineString")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wfs10-in              | 500000.0,4000000.0,7.0 | 32633
          wfs11-in-urn          | 10.0,50.0              | 4326
          qgis-plugin-gml-input | 500000.0,4000000.0,7.0 | 32633
          """)
  void recordedRequestsAreUnderstood(String name, String first, String epsg) throws IOException {
    String request =
        Files.readString(exchanges().resolve(name + ".request.xml"))
            .replace("probe:fcInfo", "vereda:Echo")
            .replace("storeExecuteResponse=\"true\"", "");
    Answer answer = client.post(request);
    assertThat(answer.values("//coordinates")).hasSize(2).first().isEqualTo(first);
    assertThat(answer.value("//@srsName")).endsWith("#" + epsg);
  }

  @Test
  void rawAnswersHaveTheRecordedHeaders() throws IOException {
    assertHeaders("geojson-out-utm", client.post(ECHO.raw(JSON)));
    assertHeaders("wfs10-out-utm", client.post(ECHO.raw(GML2)));
    assertHeaders("csv-out", client.post(ECHO.raw("text/csv")));
    assertHeaders("shapezip-out", client.post(ECHO.raw("application/zip")));
    assertHeaders("geotiff-out", client.post(DEM.raw(TIFF)));
    assertHeaders("arcgrid-out", client.post(DEM.raw("application/arcgrid")));
  }

  private Answer describe(String process) {
    return client.get("request=DescribeProcess&identifier=vereda:" + process);
  }

  private static void assertLike(String name, Answer ours) throws IOException {
    Answer recorded = recorded(name);
    assertThat(structure(ours)).as(name).containsExactlyElementsOf(structure(recorded));
    assertThat(ours.values("//@exceptionCode")).isEqualTo(recorded.values("//@exceptionCode"));
    assertThat(ours.status + " " + ours.header("Content-Type"))
        .as(name)
        .isEqualTo(index(name).get(2) + " " + index(name).get(3));
  }

  private static void assertHeaders(String name, Answer ours) throws IOException {
    assertThat(List.of(ours.header("Content-Type"), ours.header("Content-Disposition")))
        .isEqualTo(index(name).subList(3, 5));
  }

  /** Each distinct path of elements, with its namespaces and attribute names, in order. */
  private static Set<String> structure(Answer answer) {
    Set<String> paths = new LinkedHashSet<>();
    describe(answer.document().getDocumentElement(), "", paths);
    return paths;
  }

  private static void describe(Element element, String parent, Set<String> paths) {
    Set<String> attributes = new TreeSet<>();
    for (int i = 0; i < element.getAttributes().getLength(); i++) {
      attributes.add(element.getAttributes().item(i).getNodeName());
    }
    attributes.removeIf(name -> name.startsWith("xmlns"));
    boolean own = "feature".equals(element.getPrefix());
    String path =
        parent + "/" + (own ? "feature" : element.getNamespaceURI() + " " + element.getTagName());
    paths.add(path + attributes);
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element next) {
        describe(next, path, paths);
      }
    }
  }

  private static List<Double> numbers(String text) {
    return Stream.of(text.split("[ ,]", -1)).map(Double::valueOf).toList();
  }

  private static Answer recorded(String name) throws IOException {
    return new Answer(
        200, Map.of(), Files.readAllBytes(exchanges().resolve(name + ".response.xml")));
  }

  private static List<String> index(String name) throws IOException {
    return Files.readAllLines(exchanges().resolve("index.tsv")).stream()
        .map(line -> List.of(line.split("\t", -1)))
        .filter(row -> row.get(0).equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Path exchanges() {
    return Path.of(System.getenv("VEREDA_DATA"), "geoserver", "exchanges");
  }
}
