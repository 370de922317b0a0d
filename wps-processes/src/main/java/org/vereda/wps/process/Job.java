package org.vereda.wps.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.wps.crs.CommonCrs;
import org.vereda.wps.crs.Georeferenced;
import org.vereda.wps.crs.Ground;
import org.vereda.wps.layer.Coverages;
import org.vereda.wps.layer.FeatureCollections;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.limits.MemoryBudget;

/** One run of a process: its checked inputs, the ground they lie on, its progress and memory. */
public final class Job {
  static final Input<Optional<String>> CRS =
      Input.text(
              "crs",
              "The CRS of layers that have none or are labelled WGS 84, as GeoJSON is: a code such"
                  + " as EPSG:32633, or none for plain metres.")
          .optional();

  /** The share of a job that goes to reading its inputs. */
  private static final double READING = 0.02;

  private final String process;
  private final Map<String, List<Object>> values = new LinkedHashMap<>();
  private final Progress progress;
  private final MemoryBudget.Share memory;
  private final Ground ground;

  Job(
      String process,
      List<Input<?>> inputs,
      Map<String, Object> request,
      Progress progress,
      MemoryBudget.Share memory) {
    this.process = process;
    this.progress = progress.part(READING, 1);
    this.memory = memory;
    // Literals are checked first, so that a slip costs no reading.
    inputs.forEach(input -> values.put(input.name(), input.accept(request)));
    for (String name : new TreeSet<>(request.keySet())) {
      if (!values.containsKey(name)) {
        throw new BadInputException(
            "%s: %s has no such input. It takes %s."
                .formatted(name, process, String.join(", ", values.keySet())));
      }
    }
    Progress reading = progress.part(0, READING);
    values.forEach((name, sent) -> sent.replaceAll(value -> read(name, value, reading)));
    inputs.forEach(this::checkAttributes);
    ground = bringToOneCrs(reading);
  }

  /** The value of a declared input. Layers and rasters are all in the CRS of {@link #ground}. */
  public <T> T get(Input<T> input) {
    return input.valueOf(given(input));
  }

  /** Whether the user gave this input, rather than leave it to its default. */
  public boolean has(Input<?> input) {
    return !given(input).isEmpty();
  }

  public Ground ground() {
    return ground;
  }

  public Progress progress() {
    return progress;
  }

  /**
   * Claims memory for the rest of the job, before it is allocated. The inputs and the features
   * added to the result are already counted.
   *
   * @param cure a sentence that tells the user how to need less
   */
  public void reserve(long bytes, String cure) {
    memory.reserve(bytes, cure);
  }

  /** Starts the result. The type is a concrete one, since a shapefile store takes no other. */
  public ResultLayer newLayer(Class<? extends Geometry> geometryType) {
    return new ResultLayer(process, geometryType, ground.crs(), memory);
  }

  private List<Object> given(Input<?> input) {
    List<Object> given = values.get(input.name());
    if (given == null) {
      throw new IllegalStateException(process + " does not declare " + input.name());
    }
    return given;
  }

  private Object read(String name, Object sent, Progress reading) {
    if (sent instanceof SimpleFeatureCollection features) {
      return FeatureCollections.read(name, features, memory, reading);
    }
    return sent instanceof GridCoverage2D coverage
        ? Coverages.read(name, coverage, memory, reading)
        : sent;
  }

  private void checkAttributes(Input<?> input) {
    if (!(input.kind() instanceof Kind.Attribute attribute) || !has(input)) {
      return;
    }
    // A client that fills in every advertised default means no more than one that leaves it out.
    if (given(input).stream().allMatch(input::isDefault)) {
      return;
    }
    List<Layer> layers =
        attribute.layers().stream()
            .flatMap(layer -> values.getOrDefault(layer.name(), List.of()).stream())
            .map(Layer.class::cast)
            .toList();
    if (layers.isEmpty()) {
      List<String> owners = attribute.layers().stream().map(Input::name).toList();
      throw input.refuse(
          "there is no layer to read it from. Give %s, or leave it out."
              .formatted(String.join(" or ", owners)));
    }
    for (Object name : given(input)) {
      // An empty layer arrives without its columns.
      if (layers.stream().noneMatch(it -> it.isEmpty() || it.find((String) name).isPresent())) {
        List<String> offers = layers.stream().map(Layer::describeColumns).toList();
        throw input.refuse("there is no attribute " + name + ". " + String.join(" ", offers));
      }
    }
  }

  private Ground bringToOneCrs(Progress reading) {
    CommonCrs common = new CommonCrs(georeferenced(), get(CRS));
    for (List<Object> given : values.values()) {
      given.replaceAll(
          it -> it instanceof Georeferenced data ? common.bring(data, memory, reading) : it);
    }
    return Ground.of(common.crs(), Georeferenced.extentOf(georeferenced()));
  }

  private List<Georeferenced> georeferenced() {
    return values.values().stream()
        .flatMap(List::stream)
        .filter(Georeferenced.class::isInstance)
        .map(Georeferenced.class::cast)
        .toList();
  }
}
