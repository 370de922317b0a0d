package org.vereda.terrain.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.wavefront.ExactField;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;

/** The routes for a tolerance of 0, from one search that stops at the farthest destination. */
final class ExactRoutes {
  private ExactRoutes() {}

  static List<Optional<Route>> find(
      Terrain terrain, Site origin, List<Site> destinations, double maxCost, Progress progress) {
    ExactField field = new ExactField(terrain, List.of(new Source(origin)), progress.part(0, 0.05));
    List<Optional<Route>> routes = new ArrayList<>();
    for (Site destination : destinations) {
      routes.add(
          origin
              .sharedPlace(destination)
              .map(List::of)
              .or(() -> field.trailTo(destination, maxCost, progress.part(0.05, 1)))
              .map(legs -> Route.of(terrain, legs, 0, Progress.NONE))
              .filter(route -> route.cost() <= maxCost));
    }
    return routes;
  }
}
