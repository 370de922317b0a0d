package org.vereda.wps.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vereda.wps.geoserver.Parsed.code;
import static org.vereda.wps.geoserver.Parsed.execute;
import static org.vereda.wps.geoserver.Parsed.literal;
import static org.vereda.wps.geoserver.Parsed.noLayer;
import static org.vereda.wps.geoserver.Parsed.noRaster;
import static org.vereda.wps.geoserver.Parsed.object;
import static org.vereda.wps.geoserver.Parsed.reference;

import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.junit.jupiter.api.Test;

class DispatcherHookTest {
  public interface Callback {
    Object operationDispatched(Object request, Object operation);

    void finished(Object request);
  }

  public record Operation(Object request) {
    public Object[] getParameters() {
      return new Object[] {request};
    }
  }

  private final Callback hook = DispatcherHook.implement(Callback.class);

  @Test
  void untouchedLayersAreDroppedAndListsSplit() {
    EObject huts = object("query", List.of(object("typeName", List.of("huts"))));
    List<RequestNode> inputs =
        dispatched(
            execute(
                "vereda:CostContours",
                "",
                noRaster("frictionGrid"),
                reference("sites", "wfs", huts),
                noLayer("barriers"),
                literal("levels", "1800, 3600"),
                literal("levels", "1,000"),
                literal("friction", "0,3")));
    assertThat(inputs)
        .map(it -> it.identifier() + " " + it.get("data", "literalData", "value").text())
        .containsExactly("sites ", "levels 1800", "levels 3600", "levels 1,000", "friction 0,3");
  }

  @Test
  void aRasterIsAskedForOnItsOwnCellsWithOrWithoutWcs11() {
    EObject modelled =
        object(
            "version",
            "1.1.1",
            "identifier",
            code("park:dem"),
            "domainSubset",
            object("boundingBox", box()));
    var mapped = Map.of("version", "1.1.1", "Identifier", code("park:dem"), "DomainSubset", box());
    for (Object body : List.of(modelled, mapped)) {
      RequestNode reference =
          dispatched(execute("vereda:BuildTin", "", reference("dem", "wcs", body)))
              .get(0)
              .get("reference");
      assertThat(reference.get("href").text())
          .contains("version=2.0.1", "coverageId=park__dem&subset=E(1.0,3.0)&subset=N(2.0,4.0)");
      assertThat(reference.get("method").text()).isEqualTo("GET");
    }
  }

  @Test
  void aRasterAskedForOnAnotherGridIsLeftAlone() {
    EObject resampled =
        object(
            "version",
            "1.1.1",
            "identifier",
            code("dem"),
            "domainSubset",
            box(),
            "output",
            object("gridCRS", "own"));
    assertThat(dispatched(execute("vereda:BuildTin", "", reference("dem", "wcs", resampled))))
        .map(it -> it.get("reference", "method").text())
        .containsExactly("POST");
  }

  @Test
  void inAChainOnlyVeredasInputsChange() {
    EObject inner = execute("vereda:PolygonUnion", "", noLayer("features"), literal("crs", "none"));
    EObject outer =
        execute(
            "gs:Import", "image/png", reference("features", "wps", inner), noRaster("coverage"));
    assertThat(dispatched(outer))
        .map(RequestNode::identifier)
        .containsExactly("features", "coverage");
    assertThat(new Execute(new RequestNode(inner)).inputs())
        .map(RequestNode::identifier)
        .containsExactly("crs");
  }

  @Test
  void aPictureOfCostsIsRefusedBeforeTheWork() {
    assertThatThrownBy(
            () -> dispatched(execute("vereda:CostSurface", "image/png", literal("crs", "none"))))
        .hasMessageContainingAll("image/png", "Ask for image/tiff");
  }

  @Test
  void whatIsNotRecognisedPassesQuietly() {
    var unknownShape =
        Map.of("identifier", code("vereda:BuildTin"), "dataInputs", Map.of("input", 1));
    for (Object operation :
        List.of("no operation", new Operation("GetMap"), new Operation(unknownShape))) {
      assertThat(hook.operationDispatched(null, operation)).isNull();
    }
    hook.finished(null);
    assertThat(List.of(hook)).contains(hook);
  }

  private List<RequestNode> dispatched(EObject request) {
    hook.operationDispatched(null, new Operation(request));
    return new Execute(new RequestNode(request)).inputs();
  }

  private static EObject box() {
    return object(
        "crs", "http://www.opengis.net/gml/srs/epsg.xml#32633",
        "lowerCorner", List.of(1.0, 2.0),
        "upperCorner", List.of(3.0, 4.0));
  }
}
