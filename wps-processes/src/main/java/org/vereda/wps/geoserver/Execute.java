package org.vereda.wps.geoserver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.NameImpl;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;
import org.jspecify.annotations.Nullable;

/** A WPS Execute request, as GeoServer has parsed it. */
record Execute(RequestNode node) {
  private static final String PREFIX = "vereda";

  /** The request of one of the dispatcher's operations, if it is an Execute. */
  static Optional<Execute> of(@Nullable Object operation) throws ReflectiveOperationException {
    if (operation != null
        && operation.getClass().getMethod("getParameters").invoke(operation)
            instanceof Object[] parameters
        && parameters.length == 1) {
      return of(new RequestNode(parameters[0]));
    }
    return Optional.empty();
  }

  static Optional<Execute> of(RequestNode request) {
    return Optional.of(new Execute(request)).filter(it -> !request.get("dataInputs").isAbsent());
  }

  List<RequestNode> inputs() {
    return node.get("dataInputs", "input").items();
  }

  boolean runs(String process) {
    return node.identifier().equals(PREFIX + ":" + process);
  }

  /** The inputs that its process declares: none, unless the process is Vereda's. */
  Map<String, Parameter<?>> declaredInputs() {
    return factory().map(it -> it.getParameterInfo(name())).orElse(Map.of());
  }

  boolean gives(Class<?> type) {
    return factory().stream()
        .flatMap(it -> it.getResultInfo(name(), Map.of()).values().stream())
        .anyMatch(result -> result.type == type);
  }

  /** The MIME type asked for, or the empty string for the default. */
  String resultType() {
    RequestNode form = node.get("responseForm");
    List<RequestNode> outputs = form.get("responseDocument", "output").items();
    return (outputs.isEmpty() ? form.get("rawDataOutput") : outputs.get(0)).get("mimeType").text();
  }

  private Name name() {
    return new NameImpl(PREFIX, node.identifier().substring(PREFIX.length() + 1));
  }

  private Optional<ProcessFactory> factory() {
    return node.identifier().startsWith(PREFIX + ":")
        ? Optional.ofNullable(Processors.createProcessFactory(name()))
        : Optional.empty();
  }
}
