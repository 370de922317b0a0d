package org.vereda.app.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.vereda.BadInputException;
import org.vereda.app.host.WpsRequest.Execute;
import org.vereda.app.host.WpsRequest.Input;

/**
 * A process bound to its inputs. Binding makes every check that needs no data, down the whole
 * chain, so a bad request is refused before it waits in the queue. Running decodes and computes.
 */
final class Invocation {
  /** One value of an input, not yet decoded. */
  private interface Argument {
    Object get(JobProgress progress) throws IOException;
  }

  private final Offering offering;
  private final Map<String, List<Argument>> arguments = new LinkedHashMap<>();
  private final Offerings catalog;
  private final References references;
  private final ScratchFolder folder;
  private final List<GridCoverage2D> rasters = new ArrayList<>();
  private final List<Invocation> chained = new ArrayList<>();
  private int processCount = 1;

  Invocation(Execute request, Offerings catalog, References references, ScratchFolder folder) {
    this.offering = catalog.find(request.identifier());
    this.catalog = catalog;
    this.references = references;
    this.folder = folder;
    String output = request.form().output().name();
    if (output != null && !output.equals(offering.output().key)) {
      throw ServiceException.invalid(
          request.form().raw() ? "RawDataOutput" : "ResponseDocument",
          "Unknown output " + output + ". Ask for " + offering.output().key + ".");
    }
    for (Input input : request.inputs()) {
      Argument argument = bind(offering.input(input.name()), input.value());
      arguments.computeIfAbsent(input.name(), name -> new ArrayList<>()).add(argument);
    }
  }

  /** GeoTools writes "any number" as -1. */
  static int maxOccurs(Parameter<?> input) {
    return input.maxOccurs < 0 ? Integer.MAX_VALUE : input.maxOccurs;
  }

  Offering offering() {
    return offering;
  }

  /** This process and all that are chained into it. */
  int processCount() {
    return processCount;
  }

  Object run(JobProgress progress) {
    Map<String, Object> inputs = new HashMap<>();
    arguments.forEach((name, values) -> inputs.put(name, decode(name, values, progress)));
    progress.progress(0);
    Map<String, Object> outputs =
        offering.factory().create(offering.name()).execute(inputs, progress);
    progress.nextProcess();
    return Objects.requireNonNull(outputs.get(offering.output().key));
  }

  /** Frees the temporary files of the rasters that were read, here and down the chain. */
  void dispose() {
    rasters.forEach(raster -> raster.dispose(true));
    rasters.clear();
    chained.forEach(Invocation::dispose);
  }

  private Object decode(String name, List<Argument> values, JobProgress progress) {
    int most = maxOccurs(offering.input(name));
    if (values.size() > most) {
      throw new ServiceException(
          "NoApplicableCode", name, "Too many values for input " + name + ", the max is " + most);
    }
    List<Object> decoded = new ArrayList<>();
    for (Argument value : values) {
      try {
        Object data = value.get(progress);
        decoded.add(data);
        if (data instanceof GridCoverage2D raster) {
          rasters.add(raster);
        }
      } catch (IOException | BadInputException e) {
        throw new BadInputException(name + ": " + e.getMessage());
      }
    }
    return most > 1 ? decoded : decoded.get(0);
  }

  private Argument bind(Parameter<?> input, Value value) {
    if (WireFormat.of(input.type).isEmpty()) {
      if (value instanceof Value.Literal literal) {
        // The process parses it, and so can quote what it refuses.
        return progress -> literal.text();
      }
      throw ServiceException.invalid(
          input.key, input.key + ": this is a plain value. Send it as LiteralData.");
    }
    if (value instanceof Value.Upload upload) {
      WireFormat format = WireFormat.find(input, upload.mimeType());
      return progress -> format.read(upload.file(), progress);
    }
    if (value instanceof Value.Reference reference) {
      WireFormat format = WireFormat.find(input, reference.mimeType());
      References.Source source = references.admit(input.key, reference);
      return progress -> format.read(source.fetch(folder, progress), progress);
    }
    if (value instanceof Value.Chained chained) {
      return chain(input, new Invocation(chained.request(), catalog, references, folder));
    }
    throw ServiceException.invalid(
        input.key, input.key + ": this is a layer. Send it as ComplexData, with its mimeType.");
  }

  private Argument chain(Parameter<?> input, Invocation inner) {
    if (!WireFormat.of(inner.offering.output().type).equals(WireFormat.of(input.type))) {
      throw ServiceException.invalid(
          input.key,
          "%s: the result of %s does not fit, as one is a raster and the other a vector layer."
              .formatted(input.key, inner.offering.identifier()));
    }
    processCount += inner.processCount;
    chained.add(inner);
    return inner::run;
  }
}
