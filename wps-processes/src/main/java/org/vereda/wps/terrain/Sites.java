package org.vereda.wps.terrain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Puntal;
import org.vereda.BadInputException;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;

/** The features of one layer that lie on the terrain, as sites. There is at least one. */
final class Sites {
  /** What a site off the terrain gets. */
  enum Outside {
    ERROR,
    SKIP
  }

  static final Input<Outside> OUTSIDE =
      Input.choice(
          "outside",
          "Whether a feature that is off the terrain, on no-data or in a barrier is an error, or is"
              + " skipped.",
          Outside.values());
  static final Input<Layer> SITES = Input.layer("sites", "The sites: points, lines or polygons.");
  static final Input<Layer> ORIGINS =
      Input.layer("origins", "Where journeys start: points, lines or polygons.");
  static final Input<Layer> DESTINATIONS =
      Input.layer("destinations", "Where journeys end: points, lines or polygons.");

  private static final Input<Optional<String>> SITE_ID = idAttribute(SITES);
  private static final Input<Optional<String>> END_ID = idAttribute(ORIGINS, DESTINATIONS);

  /** What a process with one layer of sites declares. */
  static final Inputs ONE_LAYER = Inputs.of(SITES, SITE_ID, OUTSIDE);

  /** What a process with origins and destinations declares. */
  static final Inputs TWO_LAYERS = Inputs.of(ORIGINS, DESTINATIONS, END_ID, OUTSIDE);

  /** A piece of a site in one face, and its entries in a search. */
  private static final int BYTES_PER_LEG = 200;

  private final Layer layer;
  private final Column ids;
  private final List<Feature> features = new ArrayList<>();
  private final List<Site> sites = new ArrayList<>();

  /** Places {@link #SITES}, {@link #ORIGINS} or {@link #DESTINATIONS}. */
  Sites(Job job, Input<Layer> input, Terrain terrain) {
    layer = job.get(input).requireFeatures();
    ids = layer.ids(job.get(input == SITES ? SITE_ID : END_ID));
    Placement placement = new Placement(job, terrain);
    for (Feature feature : layer.features()) {
      Travel.progress(job).report(0);
      Optional<Site> site = place(feature.geometry(), terrain, placement);
      if (site.isPresent()) {
        job.reserve((long) BYTES_PER_LEG * site.get().legs().size(), "Use fewer or smaller sites.");
        features.add(feature);
        sites.add(site.get());
      } else if (job.get(OUTSIDE) == Outside.ERROR) {
        throw misplaced(feature, placement, ", or set outside to skip.");
      }
    }
    if (sites.isEmpty()) {
      throw misplaced(layer.features().get(0), placement, ". No other feature is left either.");
    }
  }

  int size() {
    return sites.size();
  }

  List<Site> all() {
    return sites;
  }

  /** The sites with nothing spent on setting out. */
  List<Source> sources() {
    return sites.stream().map(Source::new).toList();
  }

  /** All of them as one site. */
  Site together(Terrain terrain) {
    Geometry[] parts = sites.stream().map(Site::geometry).toArray(Geometry[]::new);
    return Site.of(terrain, new GeometryFactory().createGeometryCollection(parts));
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
  private static Optional<Site> place(Geometry geometry, Terrain terrain, Placement placement) {
    Optional<Site> asGiven =
        geometry instanceof Puntal ? Optional.empty() : Site.find(terrain, geometry);
    return asGiven.or(() -> Site.find(terrain, placement.settle(geometry)));
  }

  private BadInputException misplaced(Feature feature, Placement placement, String ending) {
    boolean named = !ids.equals(Column.POSITION) && ids.hasValue(feature);
    String name = layer.name() + ": feature " + (named ? ids.value(feature) : feature.position());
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
