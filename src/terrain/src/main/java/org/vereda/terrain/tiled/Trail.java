package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vereda.Progress;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.NodeProbe;
import org.vereda.terrain.wavefront.Wavefront;
import org.vereda.terrain.wavefront.WayBack;

/** The way from a site to some place, found by walking back through one layer of a front. */
final class Trail {
  /** A seed's window takes over where it is no more than this share above the lattice. */
  private static final double AGREEMENT = 2e-3;

  private final Front front;
  private final int layer;
  private final Map<Long, View> views = new HashMap<>();

  /** From the site onwards. */
  private final Deque<Section> sections = new ArrayDeque<>();

  /** Legs that follow each other on one mesh. */
  private record Section(Terrain terrain, Deque<Leg> legs) {}

  private record View(long id, Block block, BlockMesh mesh, Terrain terrain, NodeProbe probe) {}

  private record Place(View view, Leg at) {}

  Trail(Front front, int layer, long block, Leg end) {
    this.front = front;
    this.layer = layer;
    walk(new Place(view(block).orElseThrow(), end));
  }

  int layer() {
    return layer;
  }

  Route route(double tolerance) {
    return Route.joined(
        sections.stream()
            .map(it -> Route.of(it.terrain, List.copyOf(it.legs), tolerance, Progress.NONE))
            .toList());
  }

  List<Leg> legs() {
    return sections.stream().flatMap(section -> section.legs.stream()).toList();
  }

  private void walk(Place end) {
    WayBack way = new WayBack();
    Place place = end;
    double cost = end.view.probe.at(end.at.face(), end.at.fromX(), end.at.fromY());
    for (int crossed = Tin.NONE; !finishInWindow(place, cost); crossed = place.at.face()) {
      WayBack.Hop best = null;
      View bestView = place.view;
      List<Place> twins = twins(place);
      for (Place twin : twins) {
        WayBack.Hop hop =
            twin.view.probe.back(twin.at, way, twin.view.id == place.view.id ? crossed : Tin.NONE);
        if (hop != null && (best == null || hop.cost() < best.cost())) {
          best = hop;
          bestView = twin.view;
        }
      }
      if (best == null) {
        if (twins.stream().noneMatch(twin -> finishInWindow(twin, Double.POSITIVE_INFINITY))) {
          throw new IllegalStateException("No way back from " + place.at);
        }
        return;
      }
      prepend(bestView.terrain, List.of(best.leg()));
      way.take(best);
      place = new Place(bestView, best.leg().part(0, 0));
      cost = way.ceiling();
    }
  }

  /** Ends the walk in the window of a seed, if one bears out the lattice's cost at a place. */
  private boolean finishInWindow(Place place, double cost) {
    double x = place.at.fromX();
    double y = place.at.fromY();
    for (Seed seed : front.seeds(place.view.id)) {
      if (seed.layer() != layer
          || !front
              .blocks
              .sampler()
              .surroundings(front.blocks.lattice(), seed.window())
              .contains(x, y)) {
        continue;
      }
      if (seed.covered()) {
        prepend(place.view.terrain, List.of(place.at));
        return true;
      }
      SeedWindow.Reader window = front.read(seed).orElse(null);
      double near =
          window == null
              ? Double.POSITIVE_INFINITY
              : window.at(x, y, Leg.centre(place.view.terrain.tin(), place.at.face()));
      if (window != null
          && near < Double.POSITIVE_INFINITY
          && near - seed.start() <= (cost - seed.start()) * (1 + AGREEMENT)) {
        prepend(window.terrain(), window.probe.trail());
        return true;
      }
    }
    return false;
  }

  private void prepend(Terrain terrain, List<Leg> legs) {
    if (sections.isEmpty() || sections.getFirst().terrain != terrain) {
      sections.addFirst(new Section(terrain, new ArrayDeque<>()));
    }
    for (int i = legs.size() - 1; i >= 0; i--) {
      sections.getFirst().legs.addFirst(legs.get(i));
    }
  }

  /** A place, and the same place in each block that it is joined to. */
  private List<Place> twins(Place place) {
    Lattice lattice = front.blocks.lattice();
    Window window = place.view.block.window();
    double across = lattice.column(place.at.fromX()) - window.column();
    double down = lattice.row(place.at.fromY()) - window.row();
    double tolerance = front.blocks.tolerance();
    List<Place> twins = new ArrayList<>(List.of(place));
    for (Side side : Side.ALL) {
      double position = side.runsEast() ? across : down;
      if (Math.abs((side.runsEast() ? down : across) - (side.isFar() ? SIDE : 0)) <= tolerance) {
        for (Crossing crossing : Crossing.from(side, true)) {
          if (crossing.holds(position, tolerance)) {
            view(lattice.neighbour(place.view.id, crossing.east(), crossing.south()))
                .flatMap(beyond -> twin(place, side, position, crossing, beyond))
                .ifPresent(twins::add);
          }
        }
      }
    }
    return twins;
  }

  private Optional<Place> twin(
      Place place, Side side, double position, Crossing crossing, View beyond) {
    Tin tin = place.view.terrain.tin();
    Tin other = beyond.terrain.tin();
    double x = place.at.fromX();
    double y = place.at.fromY();
    for (int corner = 0; corner < 3; corner++) {
      int vertex = tin.corner(place.at.face(), corner);
      if (Math.abs(tin.x(vertex) - x) + Math.abs(tin.y(vertex) - y) <= tin.blur()) {
        Seam seam = place.view.block.seam(side);
        Seam facing = beyond.block.seam(crossing.arrival());
        int node = place.view.mesh.own().applyAsInt(vertex);
        return IntStream.range(0, seam.size())
            .filter(port -> seam.nodes()[port] == node)
            .map(
                port ->
                    facing.find(
                        position + crossing.shift(), seam.keys()[port], front.blocks.tolerance()))
            .filter(port -> port >= 0)
            .mapToObj(port -> facing.nodes()[port])
            .flatMap(
                twin ->
                    beyond.block.inside(twin).stream()
                        .map(
                            inside ->
                                new Place(
                                    beyond,
                                    Leg.at(
                                        other.locate(inside.fromX(), inside.fromY()),
                                        beyond.block.x(twin),
                                        beyond.block.y(twin)))))
            .filter(twin -> twin.at.face() != Tin.NONE)
            .findFirst();
      }
    }
    boolean joined = place.view.block.leadsOn(place.at);
    return IntStream.of(Drape.facesAt(other, other.blur(), x, y).toArray())
        .filter(face -> joined && !beyond.terrain.friction().isBarrier(face))
        .mapToObj(face -> new Place(beyond, Leg.at(face, x, y)))
        .findFirst();
  }

  private Optional<View> view(long id) {
    if (id < 0 || front.labels(id, layer) == null) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        views.computeIfAbsent(
            id,
            key -> {
              Block block = front.blocks.get(id);
              return block
                  .mesh()
                  .map(
                      mesh -> {
                        Wavefront labels =
                            mesh.front(block, front.labels(id, layer), front.model.model());
                        return new View(id, block, mesh, labels.terrain(), labels.probe());
                      })
                  .orElse(null);
            }));
  }
}
