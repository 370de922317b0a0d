package org.vereda.wps.terrain;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineString;
import org.vereda.terrain.network.Link;
import org.vereda.terrain.path.Route;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Job;

/** A result of paths between sites, which are known by their position among those placed. */
final class PathLayer {
  static final String OK = "ok";
  static final String UNREACHABLE = "unreachable";

  /** What a process says of such a result, after its own first words. */
  static final String ATTRIBUTES =
      "origin, destin, cost, length, ascent and descent (metres), max_slope (degrees), status"
          + " (ok, or unreachable with no geometry) and unit (that of cost).";

  private final Sites origins;
  private final Sites destinations;
  private final Travel travel;
  private final ResultLayer result;

  PathLayer(Job job, Travel travel, Sites origins, Sites destinations) {
    this.travel = travel;
    this.origins = origins;
    this.destinations = destinations;
    result = job.newLayer(LineString.class);
    withMeasures(result.like("origin", origins.ids()).like("destin", destinations.ids()), travel);
  }

  /** Declares the measures of a path, and its status. */
  static void withMeasures(ResultLayer layer, Travel travel) {
    layer
        .number("cost", "length", "ascent", "descent", "max_slope")
        .text("status")
        .unit(travel.unit());
  }

  void add(int origin, int destination, Optional<Route> route) {
    route.ifPresent(found -> travel.fellShort(found.shortfall()));
    route.ifPresentOrElse(
        found -> add(Link.along(origin, destination, found)),
        () -> addUnreachable(origin, destination));
  }

  void add(Link link) {
    travel.checkAgainstRim(link.line());
    result.add(
        travel.wrapping().atHome(link.line()),
        origins.id(link.origin()),
        destinations.id(link.destination()),
        link.cost(),
        link.length(),
        link.ascent(),
        link.descent(),
        link.maxSlope(),
        OK);
  }

  void addUnreachable(int origin, int destination) {
    addNoPath(origin, destinations.id(destination));
  }

  /** Adds an origin that can reach no destination at all. */
  void addStranded(int origin) {
    addNoPath(origin, null);
  }

  /** Adds a destination that no origin can reach. */
  void addCutOff(int destination) {
    result.add(null, null, destinations.id(destination), null, null, null, null, null, UNREACHABLE);
  }

  ResultLayer result() {
    return result;
  }

  private void addNoPath(int origin, @Nullable Object destination) {
    result.add(null, origins.id(origin), destination, null, null, null, null, null, UNREACHABLE);
  }
}
