package org.vereda.wps.process;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Envelope;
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

  /** The fraction of a job that goes to reading its inputs. */
  private static final double READING = 0.02;

  private static final Logger NOTES = Logger.getLogger("org.vereda");

  private final String process;
  private final Arguments arguments;
  private final Progress progress;
  private final MemoryBudget.Share memory;
  private final Ground ground;
  private final Deque<Runnable> endings = new ArrayDeque<>();

  Job(
      String process,
      List<Input<?>> inputs,
      Arguments arguments,
      Progress progress,
      MemoryBudget.Share memory) {
    this.process = process;
    this.progress = progress.part(READING, 1);
    this.memory = memory;
    this.arguments = arguments;
    inputs.forEach(this::checkGeometry);
    Progress reading = progress.part(0, READING);
    arguments.replaceAll((name, value) -> read(name, value, reading));
    inputs.forEach(this::checkAttributes);
    ground = bringToOneCrs(reading);
  }

  /** The value of a declared input. Layers and rasters are all in the CRS of {@link #ground}. */
  public <T> T get(Input<T> input) {
    return input.valueOf(arguments.of(input));
  }

  /** Whether the user gave this input, rather than leave it to its default. */
  public boolean has(Input<?> input) {
    return !arguments.of(input).isEmpty();
  }

  /** Whether the user said what CRS unlabelled layers are in, if only that there is none. */
  public boolean statesCrs() {
    return has(CRS);
  }

  public Ground ground() {
    return ground;
  }

  /** The box round all the layers. */
  public Envelope extentOfLayers() {
    return Georeferenced.extentOf(List.copyOf(arguments.all(Layer.class)));
  }

  /** Has something done when the job ends, however it ends: last given, first done. */
  public void atEnd(Runnable action) {
    endings.push(action);
  }

  void end() {
    while (!endings.isEmpty()) {
      endings.pop().run();
    }
  }

  public Progress progress() {
    return progress;
  }

  /**
   * Claims memory before it is allocated, first out of the job's {@link Estimate}. The inputs and
   * the features added to the result are already counted.
   *
   * @param remedy a sentence that tells the user how to need less
   */
  public void reserve(long bytes, String remedy) {
    memory.reserve(bytes, remedy);
  }

  /** Ends a claim, so that the next can use its memory. */
  public void release(long bytes) {
    memory.release(bytes);
  }

  /** Tells the user something that is no error. Call it on the thread that runs the process. */
  public void note(String message) {
    NOTES.warning(message);
  }

  /** Starts the result. The type is a concrete one, since a shapefile store takes no other. */
  public ResultLayer newLayer(Class<? extends Geometry> geometryType) {
    return new ResultLayer(process, geometryType, ground.crs(), memory);
  }

  private Object read(String name, Object sent, Progress reading) {
    if (sent instanceof SimpleFeatureCollection features) {
      return FeatureCollections.read(name, features, memory, reading);
    }
    return sent instanceof GridCoverage2D coverage ? Coverages.read(name, coverage, memory) : sent;
  }

  /** A lost barrier or zone would give a plausible, wrong result. A lost subject gives none. */
  private void checkGeometry(Input<?> input) {
    for (Object sent : arguments.of(input)) {
      if (sent instanceof SimpleFeatureCollection layer) {
        Optional<String> complaint = LostGeometry.complaint(input.name(), layer);
        if (complaint.isPresent() && !input.isRequired()) {
          throw new BadInputException(complaint.get());
        }
        complaint.ifPresent(this::note);
      }
    }
  }

  private void checkAttributes(Input<?> input) {
    if (!(input.kind() instanceof Kind.Attribute attribute) || !has(input)) {
      return;
    }
    // A client that fills in every advertised default means no more than one that leaves it out.
    if (arguments.of(input).stream().allMatch(input::isDefault)) {
      return;
    }
    List<Layer> layers =
        arguments.ofAny(attribute.layers()).stream().map(Layer.class::cast).toList();
    if (layers.isEmpty()) {
      List<String> owners = attribute.layers().stream().map(Input::name).toList();
      throw input.refuse(
          "there is no layer to read it from. Give %s, or leave it out."
              .formatted(String.join(" or ", owners)));
    }
    List<Object> names = new ArrayList<>();
    for (Object given : arguments.of(input)) {
      // An attribute's own name may hold a comma.
      boolean whole = layers.stream().anyMatch(it -> it.find((String) given).isPresent());
      names.addAll(
          whole || !input.isRepeatable() ? List.of(given) : ValueList.split((String) given));
    }
    for (Object name : names) {
      // An empty layer arrives without its columns.
      if (layers.stream().noneMatch(it -> it.isEmpty() || it.find((String) name).isPresent())) {
        List<String> offers = layers.stream().map(Layer::describeColumns).toList();
        throw input.refuse("there is no attribute " + name + ". " + String.join(" ", offers));
      }
    }
    arguments.set(input, names);
  }

  private Ground bringToOneCrs(Progress reading) {
    CommonCrs common = new CommonCrs(arguments.all(Georeferenced.class), get(CRS));
    arguments.replaceAll(
        (name, it) -> it instanceof Georeferenced data ? common.bring(data, memory, reading) : it);
    return Ground.of(
        common.crs(),
        common
            .terrain()
            .orElseGet(() -> Georeferenced.extentOf(arguments.all(Georeferenced.class))));
  }
}
