package org.vereda.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.vereda.app.cli.ProcessLine;
import org.vereda.wps.limits.Limit;

/**
 * All that a JVM needs to open a cost surface. Files travel by name. What only the driver can read,
 * GeoParquet and standard input, travels whole.
 */
final class SurfaceRequest implements Serializable {
  private static final long serialVersionUID = 1;

  final UUID id = UUID.randomUUID();

  private final String[] arguments;
  private final String workingFolder = Path.of("").toAbsolutePath().toString();
  private final HashMap<String, GatheredLayer> gathered = new HashMap<>();
  private final HashMap<String, String> limits = new HashMap<>();
  private byte[] standardInput = {};

  SurfaceRequest(String[] arguments, List<ProcessLine.Given> inputs, Cluster cluster)
      throws IOException {
    this.arguments = arguments.clone();
    boolean crsIsStated = inputs.stream().anyMatch(it -> it.name().equals("crs"));
    for (ProcessLine.Given input : inputs) {
      String name = input.isLayer() && input.values().size() == 1 ? input.values().get(0) : "";
      if (name.equals("-")) {
        standardInput = System.in.readAllBytes();
      } else if (Source.isParquet(name)) {
        Source source = Source.read(cluster.session(), input.name(), name, crsIsStated);
        gathered.put(input.name(), GatheredLayer.of(source));
      }
    }
    for (Limit limit : Limit.values()) {
      limits.put(limit.property(), Long.toString(limit.value()));
    }
  }

  /** The inputs of the process. On an executor, the driver's limits hold from now on. */
  Map<String, Object> read(boolean onDriver) throws IOException {
    if (!onDriver) {
      limits.forEach(System::setProperty);
    }
    ProcessLine line =
        SurfaceCommand.parse(
            arguments,
            new ByteArrayInputStream(standardInput),
            new PrintWriter(Writer.nullWriter()));
    Map<String, Object> inputs = new LinkedHashMap<>();
    for (ProcessLine.Given input : line.given()) {
      GatheredLayer layer = gathered.get(input.name());
      inputs.put(
          input.name(),
          layer != null
              ? layer.features()
              : line.read(input, Path.of(onDriver ? "" : workingFolder)));
    }
    return inputs;
  }
}
