package org.vereda.app.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.GML3;
import static org.vereda.app.host.Call.JSON;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What any server that offers Vereda must do, GeoServer included. */
class ContractTest extends ServerUnderTest {
  private static final Envelope AROUND_THE_CASES = new Envelope(14.99, 15.01, 36.13, 36.16);

  List<Case> cases() {
    return Cases.all();
  }

  @Test
  void everyProcessHasACase() {
    assertThat(offered())
        .hasSameElementsAs(Cases.all().stream().map(it -> "vereda:" + it).toList());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void rawAnswerMatchesItsClosedForm(Case given) {
    given.check().accept(client.post(given.call().raw(given.mimeType())));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void backgroundJobLeavesTheSameAnswerByReference(Case given) {
    given.check().accept(inBackground(given.call(), given.mimeType()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyOtherFormatAnswersToo(Case given) {
    if (given.mimeType().equals(Call.TIFF)) {
      assertThat(client.post(given.call().raw("application/arcgrid")).text())
          .startsWithIgnoringCase("ncols");
      return;
    }
    assertThat(client.post(given.call().raw(JSON)).features())
        .hasSameSizeAs(client.post(given.call().document(GML3)).nodes("//featureMember"))
        .map(feature -> ((Geometry) feature.getDefaultGeometry()).getEnvelopeInternal())
        .allMatch(AROUND_THE_CASES::covers);
    for (String mimeType : List.of("application/zip", "text/csv")) {
      Answer answer = client.post(given.call().raw(mimeType));
      assertThat(answer.header("Content-Type")).as(answer::text).isEqualTo(mimeType);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void descriptionExplainsEveryInputAndHasOneOutput(Case given) {
    Answer described = client.get("request=DescribeProcess&identifier=vereda:" + given);
    assertThat(described.values("//Input/Abstract")).isNotEmpty().allMatch(it -> it.endsWith("."));
    assertThat(described.values("//Output/Identifier")).containsExactly("result");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void badInputFailsWithItsName(Case given) {
    Answer answer =
        client.post(given.call().without("crs").literal("crs", "EPSG:1").raw(given.mimeType()));
    assertThat(answer.state()).isEqualTo("ProcessFailed");
    assertThat(answer.complaint()).startsWith("Process failed during execution\ncrs: EPSG:1");
  }

  @Test
  void aCircleInGml3IsTrueArcs() {
    Call circle = call("CircleUnion").literal("show", "arcs");
    assertThat(client.post(circle.raw(GML3)).nodes("//ArcString")).hasSizeGreaterThan(1);
  }

  @Test
  void whereAPointLiesIsInGml3() {
    assertThat(client.post(call("LocatePoints").raw(GML3)).values("//LocatePoints/*"))
        .contains("inside", "boundary", "outside");
  }

  @Test
  void csvHasTheGeometryEvenWithNoAttribute() {
    assertThat(client.post(call("ConvexIntersection").raw("text/csv")).text())
        .contains("POLYGON", "500005 4000005");
  }

  @Test
  void aRasterAskedForAsAPictureIsRefusedWithTheFormatThatWorks() {
    assertThat(client.post(call("CostSurface").raw("image/png")).complaint())
        .contains("image/png", Call.TIFF);
  }

  @Test
  void oneValueMayListSeveralLevels() {
    Call listed = call("CostContours").without("levels").literal("levels", "60, 80");
    Case.Features.of(client.post(listed.raw(Call.GML2))).have("level", 60, 80);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyAdvertisedFormatWorksOrIsRefusedWithItsName(Case given) {
    Answer described = client.get("request=DescribeProcess&identifier=vereda:" + given);
    for (String type : described.values("//Output//Supported//MimeType")) {
      Answer answer = client.post(given.call().raw(type));
      if (answer.text().contains("ExceptionText")) {
        assertThat(answer.complaint()).as(type).contains("result: " + type);
      } else {
        assertThat(answer.body).as(type).isNotEmpty();
      }
    }
  }

  private static Call call(String process) {
    return Cases.all().stream()
        .map(Case::call)
        .filter(it -> it.process().equals(process))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void twoHundredMixedRequestsFromEightClientsGiveTheSingleClientAnswers() throws Exception {
    List<Case> cases = cases();
    List<byte[]> alone =
        cases.stream().map(it -> client.post(it.call().raw(it.mimeType())).body).toList();
    var random = new Random(1);
    List<Callable<Object>> requests = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      int index = random.nextInt(cases.size());
      Case given = cases.get(index);
      boolean background = random.nextInt(3) == 0;
      requests.add(
          () -> {
            Answer answer =
                background
                    ? inBackground(given.call(), given.mimeType())
                    : client.post(given.call().raw(given.mimeType()));
            return assertThat(answer.body).as(given.toString()).isEqualTo(alone.get(index));
          });
    }
    ExecutorService clients = Executors.newFixedThreadPool(8);
    try {
      for (Future<Object> request : clients.invokeAll(requests)) {
        request.get();
      }
    } finally {
      clients.shutdown();
    }
  }

  private Answer inBackground(Call call, String mimeType) {
    return client.result(client.outcome(client.post(call.inBackground(mimeType))));
  }

  private List<String> offered() {
    return client.get("request=GetCapabilities").values("//Process/Identifier").stream()
        .filter(identifier -> identifier.startsWith("vereda:"))
        .toList();
  }
}
