package org.vereda.wps.terrain;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.path.Route;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** The cheapest paths from origins to destinations. */
public final class MinimumWorkPath extends LayerProcess {
  enum Pairing {
    ALL,
    NEAREST,
    IN_ORDER,
    NEAREST_ORIGIN
  }

  private static final Input<Pairing> PAIRING =
      Input.choice(
          "pairing",
          "Where each origin goes: to all destinations, to the nearest by cost, or to the one at"
              + " the same position in its layer. With nearestOrigin, each destination gets the path from its cheapest origin.",
          Pairing.values());

  public MinimumWorkPath() {
    super(
        "Minimum-work path",
        "Finds the cheapest paths over a terrain, in any direction across its faces.",
        "One 3-D line for each pair, with " + PathLayer.ATTRIBUTES,
        Travel.INPUTS,
        Sites.TWO_LAYERS,
        PAIRING,
        Travel.MAX_COST,
        Travel.PATH_TOLERANCE);
  }

  @Override
  protected void estimate(Estimate job) {
    Travel.estimatePaths(job, job.get(Travel.PATH_TOLERANCE));
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer origins = job.get(Sites.ORIGINS);
    Layer destinations = job.get(Sites.DESTINATIONS);
    if (job.get(PAIRING) == Pairing.IN_ORDER) {
      Sites.requireEqual(PAIRING, origins, destinations);
    }
    Limit.PAIRS.check(
        Sites.ORIGINS.name(),
        (long) origins.size() * (job.get(PAIRING) == Pairing.ALL ? destinations.size() : 1));
    Journeys journeys = new Journeys(job);
    switch (job.get(PAIRING)) {
      case ALL -> journeys.toAll();
      case NEAREST -> journeys.toNearest();
      case IN_ORDER -> journeys.inOrder();
      case NEAREST_ORIGIN -> journeys.fromNearest();
    }
    return journeys.paths.result();
  }

  /** The searches of one job: one for each origin, or one for them all. */
  private static final class Journeys {
    private final Job job;
    private final Travel travel;
    private final Sites origins;
    private final Sites destinations;
    private final PathLayer paths;

    Journeys(Job job) {
      this.job = job;
      travel = new Travel(job, job.get(Travel.PATH_TOLERANCE));
      origins = new Sites(job, Sites.ORIGINS, travel);
      destinations = new Sites(job, Sites.DESTINATIONS, travel);
      travel.reserveForPaths(job.get(Travel.PATH_TOLERANCE));
      paths = new PathLayer(job, travel, origins, destinations);
    }

    void toAll() {
      for (int origin = 0; origin < origins.size(); origin++) {
        List<Optional<Route>> routes = search(origin, destinations.all());
        for (int destination = 0; destination < routes.size(); destination++) {
          paths.add(origin, destination, routes.get(destination));
        }
      }
    }

    void toNearest() {
      List<Geometry> any = List.of(destinations.together());
      for (int origin = 0; origin < origins.size(); origin++) {
        Optional<Route> route = search(origin, any).get(0);
        if (route.isPresent()) {
          paths.add(origin, destinations.at(route.get().line().getEndPoint()), route);
        } else {
          paths.addStranded(origin);
        }
      }
    }

    void inOrder() {
      for (List<Integer> pair : origins.pairedInOrder(destinations)) {
        paths.add(
            pair.get(0),
            pair.get(1),
            search(pair.get(0), List.of(destinations.all().get(pair.get(1)))).get(0));
      }
    }

    void fromNearest() {
      List<Optional<Route>> routes =
          search(origins.together(), destinations.all(), travel.progress());
      for (int destination = 0; destination < routes.size(); destination++) {
        Optional<Route> route = routes.get(destination);
        if (route.isPresent()) {
          paths.add(origins.at(route.get().line().getStartPoint()), destination, route);
        } else {
          paths.addCutOff(destination);
        }
      }
    }

    private List<Optional<Route>> search(int origin, List<Geometry> goals) {
      double share = 1.0 / origins.size();
      return search(
          origins.all().get(origin),
          goals,
          travel.progress().part(origin * share, (origin + 1) * share));
    }

    private List<Optional<Route>> search(Geometry origin, List<Geometry> goals, Progress progress) {
      return travel
          .terrain()
          .cheapest(
              origin,
              goals,
              Direction.FROM,
              Travel.maxCost(job),
              job.get(Travel.PATH_TOLERANCE),
              progress);
    }
  }
}
