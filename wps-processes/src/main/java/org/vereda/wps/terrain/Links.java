package org.vereda.wps.terrain;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.terrain.network.Measure;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;

/** The pairs of sites that corridors join. */
final class Links {
  enum Choice {
    BEST,
    ALL,
    IN_ORDER,
    NEIGHBOURS
  }

  private static final Input<Choice> CHOICE =
      Input.choice(
          "links",
          "Which sites are joined: the best pair of all, each origin and each destination, those at the same position in their layers,"
              + " or the origins whose Voronoi cells touch. A site is never linked to itself.",
          Choice.values());

  static final Inputs INPUTS = Inputs.of(Travel.INPUTS, Sites.LINKED_LAYERS, CHOICE);

  /** The share of the work after the terrain that goes to choosing the links. */
  static final double CHOOSING = 0.1;

  final Sites origins;
  final Sites destinations;
  private final Job job;
  private final Travel travel;

  /** The two ends of a link, each of which may be all the sites of its layer together. */
  record Ends(
      Geometry origin, Geometry destination, OptionalInt originSite, OptionalInt destinationSite) {}

  Links(Job job, Travel travel) {
    this.job = job;
    this.travel = travel;
    Choice choice = job.get(CHOICE);
    boolean twoLayers = job.has(Sites.ANY_DESTINATIONS);
    if (twoLayers && choice == Choice.NEIGHBOURS) {
      throw Sites.ANY_DESTINATIONS.refuse(
          "neighbours are found among the origins. Leave destinations out.");
    } else if (!twoLayers && (choice == Choice.BEST || choice == Choice.IN_ORDER)) {
      throw Sites.ANY_DESTINATIONS.refuse(
          "this input is required, unless links is all or neighbours.");
    } else if (choice == Choice.IN_ORDER) {
      Sites.requireEqual(
          CHOICE, job.get(Sites.ORIGINS), job.get(Sites.ANY_DESTINATIONS).orElseThrow());
    }
    origins =
        twoLayers
            ? new Sites(job, Sites.ORIGINS, travel)
            : Sites.several(job, Sites.ORIGINS, travel);
    destinations = Sites.anyDestinations(job, travel).orElse(origins);
  }

  List<Ends> find() {
    Progress progress = travel.progress().part(0, CHOOSING);
    List<Ends> links =
        switch (job.get(CHOICE)) {
          case BEST -> List.of(best(progress));
          case ALL -> between(all());
          case IN_ORDER -> between(origins.pairedInOrder(destinations));
          case NEIGHBOURS ->
              between(
                  NetworkProcess.network(
                          job,
                          travel,
                          origins,
                          Measure.BOTH_WAYS,
                          PathFinder.DEFAULT_TOLERANCE,
                          progress)
                      .neighbours());
        };
    if (links.isEmpty()) {
      job.note("links: no two different sites are linked, so the result is empty.");
    }
    return links;
  }

  /** All origins and all destinations together, unless that would link a site to itself. */
  private Ends best(Progress progress) {
    Set<Geometry> starts = new HashSet<>(origins.all());
    List<List<Integer>> pairs =
        destinations.all().stream().anyMatch(starts::contains)
            ? all().stream().filter(this::differ).toList()
            : List.of();
    if (pairs.isEmpty()) {
      return new Ends(
          origins.together(), destinations.together(), only(origins), only(destinations));
    }
    travel.reserveOnMesh(mesh -> CostField.bytes(mesh, 1, CostField.DEFAULT_TOLERANCE));
    double[][] costs =
        travel
            .terrain()
            .costs(
                origins.all(),
                destinations.all(),
                2,
                Double.POSITIVE_INFINITY,
                CostField.DEFAULT_TOLERANCE,
                progress)
            .costs();
    return between(
            List.of(
                Collections.min(
                    pairs, Comparator.comparingDouble(pair -> costs[pair.get(0)][pair.get(1)]))))
        .get(0);
  }

  private List<List<Integer>> all() {
    Limit.PAIRS.check(Sites.ORIGINS.name(), (long) origins.size() * destinations.size());
    return IntStream.range(0, origins.size())
        .boxed()
        .flatMap(
            origin ->
                IntStream.range(0, destinations.size())
                    .mapToObj(destination -> List.of(origin, destination)))
        .toList();
  }

  private List<Ends> between(List<List<Integer>> pairs) {
    return pairs.stream()
        .filter(this::differ)
        .map(
            pair ->
                new Ends(
                    origins.all().get(pair.get(0)),
                    destinations.all().get(pair.get(1)),
                    OptionalInt.of(pair.get(0)),
                    OptionalInt.of(pair.get(1))))
        .toList();
  }

  private boolean differ(List<Integer> pair) {
    return !origins.all().get(pair.get(0)).equalsExact(destinations.all().get(pair.get(1)));
  }

  private static OptionalInt only(Sites sites) {
    return sites.size() == 1 ? OptionalInt.of(0) : OptionalInt.empty();
  }
}
