package org.vereda.app.host;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geotools.api.feature.type.Name;
import org.geotools.process.ProcessFactory;

/** The processes on offer, by identifier. */
final class Offerings {
  private final Map<String, Offering> offerings = new TreeMap<>();

  Offerings(ProcessFactory factory) {
    for (Name name : factory.getNames()) {
      var offering = new Offering(factory, name);
      offerings.put(offering.identifier(), offering);
    }
  }

  Collection<Offering> all() {
    return offerings.values();
  }

  /** In WPS, the identifier ALL stands for every process. */
  List<Offering> findAll(List<String> identifiers) {
    return identifiers.stream().anyMatch("ALL"::equalsIgnoreCase)
        ? List.copyOf(all())
        : identifiers.stream().distinct().map(this::find).toList();
  }

  Offering find(String identifier) {
    Offering offering = offerings.get(identifier);
    if (offering == null) {
      throw ServiceException.general(
          "Unknown process " + identifier + ". GetCapabilities lists the processes.");
    }
    return offering;
  }
}
