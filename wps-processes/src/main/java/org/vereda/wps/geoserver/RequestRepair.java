package org.vereda.wps.geoserver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.vereda.wps.process.ValueList;

/** Makes the inputs that GeoServer's request builder writes into what its user meant. */
final class RequestRepair {
  private RequestRepair() {}

  /** Changes the inputs of Vereda's processes, anywhere in a chain, and no others. */
  static void repair(Execute request) {
    for (RequestNode input : request.inputs()) {
      Execute.of(input.get("reference", "body")).ifPresent(RequestRepair::repair);
    }
    Map<String, Parameter<?>> declared = request.declaredInputs();
    if (declared.isEmpty()) {
      return;
    }
    List<RequestNode> repaired = new ArrayList<>();
    for (RequestNode input : request.inputs()) {
      Parameter<?> parameter = declared.get(input.identifier());
      if (parameter != null && parameter.maxOccurs != 1 && isNumber(parameter)) {
        repaired.addAll(oneForEachNumber(input));
      } else if (parameter == null || !isUntouched(input.get("reference"))) {
        NativeGrid.askFor(input.get("reference"));
        repaired.add(input);
      }
    }
    request.node().get("dataInputs").replace("input", repaired);
  }

  private static boolean isNumber(Parameter<?> parameter) {
    return Number.class.isAssignableFrom(parameter.type);
  }

  /** The builder sends a reference to no layer for each layer input that is left as it is. */
  private static boolean isUntouched(RequestNode reference) {
    RequestNode body = reference.get("body");
    return switch (reference.get("href").text()) {
      case "http://geoserver/wcs" -> body.isAbsent() || Map.of().equals(body.value());
      case "http://geoserver/wfs" -> {
        List<RequestNode> queries = body.get("query").items();
        yield queries.size() == 1 && queries.get(0).get("typeName").isAbsent();
      }
      default -> false;
    };
  }

  /** GeoServer parses a number itself, and would make nothing of a list. */
  private static List<RequestNode> oneForEachNumber(RequestNode input) {
    String list = input.get("data", "literalData", "value").text();
    if (!list.contains(",") || ValueList.mayBeOneNumber(list)) {
      return List.of(input);
    }
    List<RequestNode> inputs = new ArrayList<>();
    for (String number : ValueList.split(list)) {
      RequestNode copy = input.copy();
      copy.get("data", "literalData").set("value", number);
      inputs.add(copy);
    }
    return inputs;
  }
}
