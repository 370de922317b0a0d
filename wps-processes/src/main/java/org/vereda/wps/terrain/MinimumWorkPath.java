package org.vereda.wps.terrain;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.wavefront.Site;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** The cheapest paths from origins to destinations. */
public final class MinimumWorkPath extends LayerProcess {
  enum Pairing {
    ALL,
    NEAREST,
    IN_ORDER
  }

  private static final Input<Pairing> PAIRING =
      Input.choice(
          "pairing",
          "Where each origin goes: to all destinations, to the nearest by cost, or to the one at"
              + " the same position in its layer.",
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
  protected ResultLayer run(Job job) {
    checkPairs(job, job.get(Sites.ORIGINS).size(), job.get(Sites.DESTINATIONS).size());
    Journeys journeys = new Journeys(job, Travel.terrain(job));
    switch (job.get(PAIRING)) {
      case ALL -> journeys.toAll();
      case NEAREST -> journeys.toNearest();
      case IN_ORDER -> journeys.inOrder();
    }
    return journeys.paths.result();
  }

  private static void checkPairs(Job job, int origins, int destinations) {
    if (job.get(PAIRING) == Pairing.IN_ORDER && origins != destinations) {
      throw PAIRING.refuse(
          "inOrder needs as many origins as destinations, and there are %d and %d. Give equal layers, or another pairing."
              .formatted(origins, destinations));
    }
    long each = job.get(PAIRING) == Pairing.ALL ? destinations : 1;
    Limit.PAIRS.check(Sites.ORIGINS.name(), origins * each);
  }

  /** The searches of one job: one for each origin. */
  private static final class Journeys {
    private final Job job;
    private final Terrain terrain;
    private final Sites origins;
    private final Sites destinations;
    private final PathFinder finder;
    private final PathLayer paths;

    Journeys(Job job, Terrain terrain) {
      this.job = job;
      this.terrain = terrain;
      origins = new Sites(job, Sites.ORIGINS, terrain);
      destinations = new Sites(job, Sites.DESTINATIONS, terrain);
      double tolerance = job.get(Travel.PATH_TOLERANCE);
      job.reserve(Travel.pathBytes(terrain, tolerance), Surface.CROP);
      finder = new PathFinder(terrain, tolerance);
      paths = new PathLayer(job, origins, destinations);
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
      List<Site> any = List.of(destinations.together(terrain));
      for (int origin = 0; origin < origins.size(); origin++) {
        Optional<Route> route = search(origin, any).get(0);
        if (route.isPresent()) {
          paths.add(origin, at(route.get().line().getEndPoint()), route);
        } else {
          paths.addStranded(origin);
        }
      }
    }

    /** Goes by the positions in the layers, so a skipped feature takes only its own pair along. */
    void inOrder() {
      int destination = 0;
      for (int origin = 0; origin < origins.size(); origin++) {
        int position = origins.feature(origin).position();
        while (destination < destinations.size() - 1
            && destinations.feature(destination).position() < position) {
          destination++;
        }
        if (destinations.feature(destination).position() == position) {
          List<Site> partner = List.of(destinations.all().get(destination));
          paths.add(origin, destination, search(origin, partner).get(0));
        }
      }
    }

    private List<Optional<Route>> search(int origin, List<Site> goals) {
      double share = 1.0 / origins.size();
      Progress progress = Travel.progress(job).part(origin * share, (origin + 1) * share);
      return finder.cheapest(origins.all().get(origin), goals, Travel.maxCost(job), progress);
    }

    /** The first destination at the end of a route. */
    private int at(Point end) {
      return IntStream.range(0, destinations.size())
          .boxed()
          .min(Comparator.comparingDouble(i -> destinations.all().get(i).geometry().distance(end)))
          .orElseThrow();
    }
  }
}
