package org.vereda.app.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vereda.app.Release;
import org.vereda.wps.VeredaProcessFactory;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;

/** A WPS client written against a release still works. */
class ReleasedServiceTest {
  private final Offerings catalog = new Offerings(new VeredaProcessFactory());

  @Test
  void everyReleasedInputChoiceDefaultAndFormatIsStillThere() throws IOException {
    List<String> offered = new ArrayList<>();
    for (Offering process : catalog.all()) {
      String id = process.name().getLocalPart();
      offered.add(id + " is " + process.identifier());
      offered.add(
          id + " gives " + process.output().key + " " + process.output().type.getSimpleName());
      process
          .inputs()
          .forEach(
              (name, input) -> {
                String takes = id + " " + name;
                offered.add(takes + " is " + input.type.getSimpleName());
                if (input.minOccurs == 0) {
                  offered.add(takes + " is optional");
                }
                if (input.maxOccurs != 1) {
                  offered.add(takes + " is repeatable");
                }
                if (input.sample != null) {
                  offered.add(takes + " defaults to " + input.sample);
                }
                if (input.metadata.get("options") instanceof List<?> choices) {
                  choices.forEach(choice -> offered.add(takes + " may be " + choice));
                }
              });
    }
    for (WireFormat format : WireFormat.values()) {
      offered.add("format " + format.mimeType());
    }
    for (Limit limit : Limit.values()) {
      offered.add("property " + limit.property());
    }
    offered.add("property " + MemoryBudget.PROPERTY);
    Release.assertKeeps("processes.txt", offered);
  }

  @Test
  void noReleasedProcessRequiresANewInput() throws IOException {
    Set<String> released = Release.promises("processes.txt");
    for (Offering process : catalog.all()) {
      String id = process.name().getLocalPart();
      if (released.contains(id + " is " + process.identifier())) {
        assertThat(process.inputs().values())
            .filteredOn(input -> input.minOccurs > 0)
            .map(input -> id + " " + input.key + " is " + input.type.getSimpleName())
            .allMatch(released::contains);
      }
    }
  }

  @Test
  void everyReleasedAttributeAndRouteIsStillThere() throws IOException {
    List<String> offered = new ArrayList<>();
    try (WpsHost host = WpsHost.start()) {
      Client client = new Client(host.endpoint());
      for (Case given : Cases.all()) {
        if (!given.mimeType().equals(Call.TIFF)) {
          String table = client.post(given.call().raw("text/csv")).text();
          for (String attribute : table.lines().findFirst().orElseThrow().split(",", -1)) {
            offered.add(given + " gives " + attribute);
          }
        }
      }
      for (String path : List.of("/", "/index.html", "/jacksboro.tif", "/wps", "/ows")) {
        offered.add("route " + path + " answers " + client.follow(path).status);
      }
      for (String request :
          List.of(
              "GetCapabilities",
              "DescribeProcess",
              "Execute",
              "GetExecutionStatus",
              "GetExecutionResult",
              "Dismiss")) {
        if (!client.get("request=" + request).text().contains("OperationNotSupported")) {
          offered.add("operation " + request);
        }
      }
    }
    Release.assertKeeps("answers.txt", offered);
  }
}
