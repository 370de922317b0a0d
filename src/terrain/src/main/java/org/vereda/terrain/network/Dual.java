package org.vereda.terrain.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.GoldenSection;
import org.vereda.terrain.regions.Ties;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.Sweep;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Probe;

/** Which cells of a field's Voronoi diagram touch, where, and what ground they hold. */
final class Dual {
  /** The share by which a field at the usual tolerance is off at worst. */
  private static final double WORST_ERROR = 0.04;

  /** A border's least cost is sought between the ends of so many of its cheapest pieces. */
  private static final int SEARCHED_PIECES = 3;

  private record Pass(Leg leg, double cost) {}

  private final CostField field;
  private final Tin tin;

  /** For each source, the faces that a border of its cell lies in. */
  private final IntList[] faces;

  private final List<Contact> contacts;

  Dual(CostField field, Progress progress) {
    this.field = field;
    tin = field.terrain().tin();
    faces = Stream.generate(IntList::new).limit(field.sources().size()).toArray(IntList[]::new);
    Map<Long, List<Leg>> borders = new TreeMap<>();
    for (Piece tie : Ties.of(field, progress.part(0, 0.85))) {
      Leg leg = new Leg(tie.face(), tie.from().x, tie.from().y, tie.to().x, tie.to().y);
      add(borders, tie.left(), tie.right(), leg);
    }
    contacts =
        Sweep.over(List.copyOf(borders.entrySet()), progress.part(0.85, 1))
            .map(border -> contact(border.getKey(), border.getValue()))
            .toList();
  }

  List<Contact> contacts() {
    return contacts;
  }

  /**
   * The faces on which the best link of a contact can run, ascending. A link that runs through a
   * third cell is beaten by that site's links, so the two cells and a fringe are enough.
   */
  int[] ground(Contact contact, Progress progress) {
    Fringe ground = new Fringe(tin);
    for (int source : new int[] {contact.first(), contact.second()}) {
      IntStream.of(faces[source].toArray()).forEach(ground::add);
      field.sources().get(source).site().legs().forEach(leg -> ground.add(leg.face()));
    }
    Gauge gauge = new Gauge(field.terrain());
    ground.flood(face -> mayCarry(face, contact, gauge), progress);
    IntStream.of(ground.faces()).forEach(ground::add);
    return ground.faces();
  }

  /** A link may cross a long face far from its corners, but no further than its sides are long. */
  private boolean mayCarry(int face, Contact contact, Gauge gauge) {
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 3; corner++) {
      int vertex = tin.corner(face, corner);
      int source = field.vertexSource(vertex);
      if (source == contact.first() || source == contact.second()) {
        least = Math.min(least, field.vertexCost(vertex));
      }
    }
    return least <= contact.reach() || least - dearestSide(face, gauge) <= contact.reach();
  }

  /** The highest cost of a side that can be travelled, either way. */
  private double dearestSide(int face, Gauge gauge) {
    return IntStream.range(0, 3)
        .mapToObj(corner -> Leg.of(tin, Tin.halfEdge(face, corner)))
        .mapToDouble(side -> Math.max(gauge.cost(side), gauge.cost(side.reversed())))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private void add(Map<Long, List<Leg>> borders, int one, int other, Leg leg) {
    long pair = (long) Math.min(one, other) << 32 | Math.max(one, other);
    borders.computeIfAbsent(pair, key -> new ArrayList<>()).add(leg);
    faces[one].add(leg.face());
    faces[other].add(leg.face());
  }

  private Contact contact(long pair, List<Leg> border) {
    Probe probe = field.probe();
    List<Pass> passes =
        border.stream()
            .map(leg -> new Pass(leg, cost(probe, leg, 0.5)))
            .sorted(Comparator.comparingDouble(Pass::cost))
            .toList();
    double least = passes.get(0).cost();
    for (Pass pass : passes.subList(0, Math.min(passes.size(), SEARCHED_PIECES))) {
      double share = GoldenSection.argMin(at -> cost(probe, pass.leg(), at), 0, 1, 0.02);
      least = Math.min(least, cost(probe, pass.leg(), share));
    }
    double doubt = WORST_ERROR * least + nearError(passes.get(0).leg().face(), least);
    double limit = passes.get(0).cost() + doubt;
    return new Contact(
        (int) (pair >> 32),
        (int) pair,
        least,
        doubt,
        passes.stream().filter(pass -> pass.cost() <= limit).map(Pass::leg).toList());
  }

  /**
   * Within a few faces of a site the error is a share of a face's cost, not of the whole. A site
   * with no cell ties at no cost, though it may lie that far from the other.
   */
  private double nearError(int face, double cost) {
    double error = dearestSide(face, new Gauge(field.terrain())) / 10;
    return cost == 0 ? error : Math.min(cost / 2, error);
  }

  private static double cost(Probe probe, Leg leg, double share) {
    return probe.at(leg.face(), leg.x(share), leg.y(share));
  }
}
