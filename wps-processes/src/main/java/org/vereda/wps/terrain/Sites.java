package org.vereda.wps.terrain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.vereda.BadInputException;
import org.vereda.terrain.cover.Walls;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.MeshTerrain;
import org.vereda.terrain.wavefront.SiteShape;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;

/** The features of one layer that lie on the terrain, as sites. There is at least one. */
final class Sites {

  static final Input<Layer> SITES = Input.layer("sites", "The sites: points, lines or polygons.");
  static final Input<Layer> ORIGINS =
      Input.layer("origins", "Where journeys start: points, lines or polygons.");
  static final Input<Layer> DESTINATIONS =
      Input.layer("destinations", "Where journeys end: points, lines or polygons.");

  private static final Input<Optional<String>> SITE_ID = idAttribute(SITES);
  private static final Input<Optional<String>> END_ID = idAttribute(ORIGINS, DESTINATIONS);

  /** What a process with one layer of sites declares. */
  static final Inputs ONE_LAYER = Inputs.of(SITES, SITE_ID, Placement.INPUTS);

  /** What a process with origins and destinations declares. */
  static final Inputs TWO_LAYERS = Inputs.of(ORIGINS, DESTINATIONS, END_ID, Placement.INPUTS);

  /** The same, where the origins may be linked to each other. */
  static final Input<Optional<Layer>> ANY_DESTINATIONS =
      Input.layer(
              "destinations",
              "Where journeys end: points, lines or polygons. Leave it out to link the origins to each other.")
          .optional();

  static final Inputs LINKED_LAYERS =
      Inputs.of(ORIGINS, ANY_DESTINATIONS, END_ID, Placement.INPUTS);

  /** So many snapped sites get a note each. */
  private static final int MOST_NOTES = 10;

  private final Layer layer;
  private final Column ids;
  private final List<Feature> features = new ArrayList<>();
  private final List<Geometry> sites = new ArrayList<>();

  /** Places {@link #SITES}, {@link #ORIGINS} or {@link #DESTINATIONS}. */
  Sites(Job job, Input<Layer> input, Travel travel) {
    this(job, job.get(input), input == SITES ? SITE_ID : END_ID, travel, 1);
  }

  /** Places {@link #SITES} or {@link #ORIGINS} that are to be linked, and so are at least two. */
  static Sites several(Job job, Input<Layer> input, Travel travel) {
    Sites sites = new Sites(job, job.get(input), input == SITES ? SITE_ID : END_ID, travel, 2);
    if (sites.size() < 2) {
      throw input.refuse("only one site is on the terrain. Give at least two, each as a feature.");
    }
    return sites;
  }

  /** Places {@link #ANY_DESTINATIONS}. */
  static Optional<Sites> anyDestinations(Job job, Travel travel) {
    return job.get(ANY_DESTINATIONS).map(layer -> new Sites(job, layer, END_ID, travel, 1));
  }

  private Sites(
      Job job, Layer given, Input<Optional<String>> idAttribute, Travel travel, int fewest) {
    layer = given.requireFeatures();
    ids = layer.ids(job.get(idAttribute));
    Placement placement = new Placement(job, travel);
    Placement.Outside outside = job.get(Placement.OUTSIDE);
    Walls walls = travel.walls();
    List<Feature> lost = new ArrayList<>();
    List<String> snapped = new ArrayList<>();
    for (Feature feature : layer.features()) {
      travel.progress().report(0);
      Geometry shape = travel.wrapping().copies(feature.geometry());
      Optional<Geometry> site = place(walls.clear(shape), travel.terrain(), placement);
      if (site.isEmpty() && outside == Placement.Outside.SNAP) {
        site =
            placement
                .snap(shape)
                .map(
                    snap -> {
                      snapped.add(
                          "%s was moved %s onto open ground, to %s."
                              .formatted(
                                  name(feature),
                                  Placement.distance(snap.metres()),
                                  Placement.show(snap.to())));
                      return travel.wrapping().copies(shape.getFactory().createPoint(snap.to()));
                    });
      }
      if (site.isPresent()) {
        double crossed =
            travel.terrain() instanceof MeshTerrain
                ? site.get().getNumPoints()
                    + 2.5 * site.get().getLength() / travel.terrain().resolution()
                : 0;
        job.reserve(SiteShape.bytes(crossed), "Use fewer or smaller sites.");
        features.add(feature);
        sites.add(site.get());
      } else {
        lost.add(feature);
      }
    }
    if (sites.isEmpty() || (!lost.isEmpty() && outside != Placement.Outside.SKIP)) {
      throw misplaced(lost.get(0), placement, remedies(lost, placement, outside, fewest));
    }
    snapped.stream().limit(MOST_NOTES).forEach(job::note);
    if (snapped.size() > MOST_NOTES) {
      job.note(
          "%s: %d more features were moved onto open ground."
              .formatted(layer.name(), snapped.size() - MOST_NOTES));
    }
  }

  int size() {
    return sites.size();
  }

  /** Their shapes, as they lie on the terrain. */
  List<Geometry> all() {
    return sites;
  }

  /** All of them as one site. */
  Geometry together() {
    return sites.size() == 1
        ? sites.get(0)
        : new GeometryFactory().createGeometryCollection(sites.toArray(Geometry[]::new));
  }

  /** The first site at an end of a route that was sought to or from all of them together. */
  int at(Point end) {
    return IntStream.range(0, size())
        .boxed()
        .min(Comparator.comparingDouble(i -> sites.get(i).distance(end)))
        .orElseThrow();
  }

  /**
   * Each site with the one at the same position in another layer. So a skipped feature takes only
   * its own pair along.
   */
  List<List<Integer>> pairedInOrder(Sites others) {
    Map<Integer, Integer> byPosition = new HashMap<>();
    others.features.forEach(feature -> byPosition.put(feature.position(), byPosition.size()));
    return IntStream.range(0, size())
        .filter(site -> byPosition.containsKey(feature(site).position()))
        .mapToObj(site -> List.of(site, requireNonNull(byPosition.get(feature(site).position()))))
        .toList();
  }

  /** Refuses to pair two layers in order unless they are equally long. */
  static void requireEqual(Input<?> pairing, Layer origins, Layer destinations) {
    if (origins.size() != destinations.size()) {
      throw pairing.refuse(
          "inOrder needs as many origins as destinations, and there are %d and %d. Give equal layers, or another %s."
              .formatted(
                  origins.size(),
                  destinations.size(),
                  pairing.name().equals("pairing") ? "pairing" : "choice"));
    }
  }

  Layer layer() {
    return layer;
  }

  Feature feature(int site) {
    return features.get(site);
  }

  Column ids() {
    return ids;
  }

  @Nullable Object id(int site) {
    return ids.value(features.get(site));
  }

  /** A line or a polygon is bent onto the terrain only if it would otherwise miss it altogether. */
  private static Optional<Geometry> place(
      Geometry geometry, CostDistance terrain, Placement placement) {
    Optional<Geometry> asGiven =
        geometry.getDimension() == 0
            ? Optional.empty()
            : Optional.of(geometry).filter(terrain::isOpen);
    return asGiven.or(() -> Optional.of(placement.settle(geometry)).filter(terrain::isOpen));
  }

  /** The end of a refusal. It offers only what would work. */
  private String remedies(
      List<Feature> lost, Placement placement, Placement.Outside outside, int fewest) {
    List<String> choices = new ArrayList<>();
    if (sites.size() >= fewest) {
      choices.add("skip");
    }
    if (outside != Placement.Outside.SNAP
        && lost.stream().allMatch(feature -> placement.snap(feature.geometry()).isPresent())) {
      choices.add("snap");
    }
    return (choices.isEmpty() ? "." : ", or set outside to " + String.join(" or ", choices) + ".")
        + (outside == Placement.Outside.SNAP
            ? " No open ground is within the snapDistance of "
                + Placement.distance(placement.snapDistance())
                + "."
            : "")
        + (outside == Placement.Outside.SKIP ? " No other feature is left either." : "");
  }

  private String name(Feature feature) {
    boolean named = !ids.equals(Column.POSITION) && ids.hasValue(feature);
    return layer.name() + ": feature " + (named ? ids.value(feature) : feature.position());
  }

  private BadInputException misplaced(Feature feature, Placement placement, String ending) {
    String name = name(feature);
    Coordinate at = feature.geometry().getCoordinate();
    if (at == null) {
      return new BadInputException(name + " has no geometry. Give it one" + ending);
    }
    return new BadInputException(
        name + " " + Placement.show(at) + " " + placement.whereIs(at) + ending);
  }

  private static Input<Optional<String>> idAttribute(Input<?>... layers) {
    return Input.attribute(
            "idAttribute",
            "What names a feature in the result. By default, its position in its layer from 0.",
            layers)
        .optional();
  }
}
