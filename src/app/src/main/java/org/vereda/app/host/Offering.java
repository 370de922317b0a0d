package org.vereda.app.host;

import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.process.ProcessFactory;

/** A process as WPS names and describes it. */
record Offering(ProcessFactory factory, Name name) {
  String identifier() {
    return name.getNamespaceURI() + ":" + name.getLocalPart();
  }

  String title() {
    return factory.getTitle(name).toString();
  }

  String description() {
    return factory.getDescription(name).toString();
  }

  Map<String, Parameter<?>> inputs() {
    return factory.getParameterInfo(name);
  }

  /** The first output, as GeoServer 2.27 hands out no other. */
  Parameter<?> output() {
    return factory.getResultInfo(name, Map.of()).values().iterator().next();
  }

  Parameter<?> input(String key) {
    Parameter<?> input = inputs().get(key);
    if (input == null) {
      throw ServiceException.general(
          "No such parameter: %s. %s takes %s."
              .formatted(key, identifier(), String.join(", ", inputs().keySet())));
    }
    return input;
  }
}
