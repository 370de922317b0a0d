package org.vereda.terrain.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Site;

/**
 * The edge sequence of a path: portals, with a mode between each two. Any choice of one point in
 * each portal is a path on the terrain, and the path that the sleeve was made from is one of them.
 *
 * <p>Where the path runs through a vertex, the sleeve goes round it on one side.
 */
final class Sleeve {
  private final Terrain terrain;
  private final Tin tin;
  private final FaceCost faceCost;
  private final List<Portal> portals = new ArrayList<>();
  private final List<TraversalMode> modes = new ArrayList<>();

  /** The way round a vertex: one portal more than there are modes. */
  private record Detour(List<Portal> portals, List<TraversalMode> modes) {}

  /**
   * Lays a sleeve along legs, none of which is a point.
   *
   * @param passOnLeft for some vertices, whether to leave them on the traveller's left
   */
  Sleeve(
      Terrain terrain,
      List<Leg> path,
      Site origin,
      Site destination,
      Map<Integer, Boolean> passOnLeft) {
    this.terrain = terrain;
    tin = terrain.tin();
    faceCost = new FaceCost(terrain);
    List<Leg> legs = merged(path);
    Leg last = legs.get(legs.size() - 1);
    modes.add(mode(legs.get(0)));
    portals.add(end(origin, modes.get(0), legs.get(0).fromX(), legs.get(0).fromY()));
    for (int i = 1; i < legs.size(); i++) {
      Detour join = join(legs.get(i - 1), legs.get(i), passOnLeft);
      portals.addAll(join.portals());
      modes.addAll(join.modes());
      modes.add(mode(legs.get(i)));
    }
    portals.add(end(destination, mode(last), last.toX(), last.toY()));
    for (int i = 0; i < modes.size(); i++) {
      keepInOrder(i);
    }
  }

  List<Portal> portals() {
    return portals;
  }

  List<TraversalMode> modes() {
    return modes;
  }

  /** The corner of a face that lies at a position, as the half-edge that leaves it, or none. */
  static int cornerAt(Tin tin, int face, double x, double y) {
    for (int corner = 0; corner < 3; corner++) {
      int vertex = tin.corner(face, corner);
      if (Math.abs(tin.x(vertex) - x) <= tin.blur() && Math.abs(tin.y(vertex) - y) <= tin.blur()) {
        return Tin.halfEdge(face, corner);
      }
    }
    return Tin.NONE;
  }

  /** Joins the legs that follow each other in one mode. Cost is convex, so that never adds any. */
  private List<Leg> merged(List<Leg> path) {
    List<Leg> legs = new ArrayList<>();
    for (int i = 0; i < path.size(); i++) {
      int before = legs.isEmpty() ? Tin.NONE : legs.get(legs.size() - 1).face();
      int after = i + 1 < path.size() ? path.get(i + 1).face() : Tin.NONE;
      Leg leg = onBetterSide(path.get(i), before, after);
      if (!legs.isEmpty() && mode(legs.get(legs.size() - 1)).equals(mode(leg))) {
        Leg first = legs.remove(legs.size() - 1);
        leg = new Leg(leg.face(), first.fromX(), first.fromY(), leg.toX(), leg.toY());
      }
      legs.add(leg);
    }
    return legs;
  }

  /** A leg along an edge takes the cheaper face, and on a tie the face of a neighbouring leg. */
  private Leg onBetterSide(Leg leg, int faceBefore, int faceAfter) {
    for (int corner = 0; corner < 3; corner++) {
      int side = Tin.halfEdge(leg.face(), corner);
      if (tin.twin(side) != Tin.NONE && leg.keepsTo(tin, side, tin.blur())) {
        Leg other = leg.in(Tin.face(tin.twin(side)));
        boolean welcome =
            other.face() == faceBefore || (other.face() == faceAfter && leg.face() != faceBefore);
        double toBeat = faceCost.cost(leg) * (welcome ? 1 + 1e-9 : 1 - 1e-9);
        return faceCost.cost(other) < toBeat ? other : leg;
      }
    }
    return leg;
  }

  private TraversalMode mode(Leg leg) {
    return TraversalMode.of(tin, faceCost, leg);
  }

  /** An end slides along its site, where that is a line or an outline. */
  private Portal end(Site site, TraversalMode mode, double x, double y) {
    for (Leg part : site.legs()) {
      if (part.face() == mode.face()
          && !mode.isRoad()
          && !part.isPoint()
          && part.distance(x, y) <= tin.blur()) {
        return new Portal(part, Tin.NONE, part.nearest(x, y));
      }
    }
    return Portal.fixed(x, y);
  }

  private Detour join(Leg in, Leg out, Map<Integer, Boolean> passOnLeft) {
    TraversalMode from = mode(in);
    TraversalMode to = mode(out);
    double x = out.fromX();
    double y = out.fromY();
    int corner = cornerAt(tin, from.face(), x, y);
    Detour fixed = new Detour(List.of(Portal.fixed(x, y)), List.of());
    if (from.isRoad() && to.isRoad()) {
      return fixed;
    }
    if (corner == Tin.NONE) {
      int edge = from.isRoad() ? from.road() : to.isRoad() ? to.road() : between(from, to);
      return edge == Tin.NONE
          ? fixed
          : new Detour(List.of(Portal.onEdge(tin, edge, x, y)), List.of());
    }
    int vertex = tin.origin(corner);
    // Unless told otherwise, cut the corner: a path that turns right has the vertex on its left.
    boolean onLeft = passOnLeft.getOrDefault(vertex, in.dx() * out.dy() < in.dy() * out.dx());
    for (int attempt = 0; attempt < 2; attempt++, onLeft = !onLeft) {
      Detour detour = new Detour(new ArrayList<>(), new ArrayList<>());
      if (onLeft ? circle(vertex, from, to, detour) : circle(vertex, to, from, detour)) {
        if (!onLeft) {
          Collections.reverse(detour.portals());
          Collections.reverse(detour.modes());
        }
        return detour;
      }
    }
    return fixed;
  }

  private int between(TraversalMode from, TraversalMode to) {
    for (int corner = 0; corner < 3; corner++) {
      int side = Tin.halfEdge(from.face(), corner);
      if (tin.twin(side) != Tin.NONE && Tin.face(tin.twin(side)) == to.face()) {
        return side;
      }
    }
    return Tin.NONE;
  }

  /** Goes anticlockwise round a vertex from mode to mode. False if something is in the way. */
  private boolean circle(int vertex, TraversalMode from, TraversalMode to, Detour detour) {
    double x = tin.x(vertex);
    double y = tin.y(vertex);
    int crossing;
    int entered;
    if (from.isRoad()) {
      crossing = from.road();
      entered = tin.origin(crossing) == vertex ? crossing : tin.twin(crossing);
    } else {
      int corner = cornerAt(tin, from.face(), x, y);
      if (corner == Tin.NONE) {
        return false;
      }
      crossing = Tin.previous(corner);
      entered = tin.twin(crossing);
    }
    int first = entered;
    do {
      detour.portals().add(Portal.onEdge(tin, crossing, x, y));
      if (to.isRoad() && (crossing == to.road() || entered == to.road())) {
        return true;
      }
      if (entered == Tin.NONE || terrain.friction().isBarrier(Tin.face(entered))) {
        return false;
      }
      if (!to.isRoad() && Tin.face(entered) == to.face()) {
        return true;
      }
      detour.modes().add(TraversalMode.ground(Tin.face(entered)));
      crossing = Tin.previous(entered);
      entered = tin.twin(crossing);
    } while (entered != first);
    // Only the edge before the first face is left.
    detour.portals().add(Portal.onEdge(tin, crossing, x, y));
    return to.isRoad() && (crossing == to.road() || entered == to.road());
  }

  /**
   * A leg along an edge has a crease in its cost where it would turn round. Keeping its two ends
   * from passing each other puts the crease on the border of the search, where it does no harm.
   */
  private void keepInOrder(int mode) {
    Portal from = portals.get(mode);
    Portal to = portals.get(mode + 1);
    if (from.isFixed() && to.segment().distance(from.x(), from.y()) <= tin.blur()) {
      portals.set(mode + 1, to.stoppingAt(from.x(), from.y()));
    } else if (to.isFixed() && from.segment().distance(to.x(), to.y()) <= tin.blur()) {
      portals.set(mode, from.stoppingAt(to.x(), to.y()));
    } else if (from.halfEdge() != Tin.NONE
        && to.halfEdge() != Tin.NONE
        && (from.halfEdge() == to.halfEdge() || tin.twin(from.halfEdge()) == to.halfEdge())) {
      double x = (from.x() + to.x()) / 2;
      double y = (from.y() + to.y()) / 2;
      portals.set(mode, from.stoppingAt(x, y));
      portals.set(mode + 1, to.stoppingAt(x, y));
    }
  }
}
