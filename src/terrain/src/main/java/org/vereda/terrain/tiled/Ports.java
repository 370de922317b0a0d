package org.vereda.terrain.tiled;

import static java.util.Objects.requireNonNull;
import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.SteinerPoints;

/** Finds the seams of a cut block, from what its halo shows of the ground beyond them. */
final class Ports {
  /** Copies of a vertex are ranked from this direction, in radians, which no survey favours. */
  private static final double FIRST_DIRECTION = 0.3719;

  private static final int MOST_COPIES = 1 << 12;

  private final Lattice lattice;
  private final Window window;
  private final Mesher.Sealed sealed;
  private final BlockMesh mesh;

  /** In squares. */
  private final double tolerance;

  private record Port(double position, int key, int node) {}

  Ports(Lattice lattice, Window window, Mesher.Sealed sealed, BlockMesh mesh, double tolerance) {
    this.lattice = lattice;
    this.window = window;
    this.sealed = sealed;
    this.mesh = mesh;
    this.tolerance = tolerance;
  }

  /** Whether a half-edge of the block's mesh has open ground on both sides, in the block or not. */
  boolean isJoined(int halfEdge) {
    int own = Tin.halfEdge(sealed.core()[Tin.face(halfEdge)], Tin.cornerOf(halfEdge));
    int twin = sealed.whole().tin().twin(own);
    Friction friction = sealed.whole().friction();
    return twin != Tin.NONE
        && !friction.isBarrier(Tin.face(own))
        && !friction.isBarrier(Tin.face(twin));
  }

  Seam on(Side side) {
    Tin whole = sealed.whole().tin();
    Map<Coordinate, List<Integer>> copies = new HashMap<>();
    for (int vertex = 0; vertex < whole.vertexCount(); vertex++) {
      if (isOn(side, whole.x(vertex), whole.y(vertex))
          && firstUse(vertex) < Double.POSITIVE_INFINITY) {
        copies
            .computeIfAbsent(
                new Coordinate(whole.x(vertex), whole.y(vertex)), key -> new ArrayList<>(1))
            .add(vertex);
      }
    }
    copies.values().forEach(list -> list.sort(Comparator.comparingDouble(this::firstUse)));
    SteinerPoints nodes = mesh.nodes();
    Tin tin = nodes.tin();
    List<Port> ports = new ArrayList<>();
    for (int node = 0; node < nodes.count(); node++) {
      double x = nodes.x(node);
      double y = nodes.y(node);
      if (!isOn(side, x, y) || mesh.usableFace(node) == Tin.NONE) {
        continue;
      }
      if (nodes.isVertex(node)) {
        int leaving = tin.leaving(node);
        List<Integer> all = requireNonNull(copies.get(new Coordinate(x, y)));
        int rank =
            all.indexOf(whole.corner(sealed.core()[Tin.face(leaving)], Tin.cornerOf(leaving)));
        ports.add(new Port(position(side, x, y), (all.size() - 1) * MOST_COPIES + rank, node));
      } else if (tin.twin(nodes.owner(node)) == Tin.NONE && isJoined(nodes.owner(node))) {
        ports.add(new Port(position(side, x, y), 0, node));
      }
    }
    ports.sort(Comparator.comparingDouble(Port::position));
    return new Seam(
        ports.stream().mapToDouble(Port::position).toArray(),
        ports.stream().mapToInt(Port::key).toArray(),
        ports.stream().mapToInt(Port::node).toArray());
  }

  private boolean isOn(Side side, double x, double y) {
    double across =
        side.runsEast() ? lattice.row(y) - window.row() : lattice.column(x) - window.column();
    return Math.abs(across - (side.isFar() ? SIDE : 0)) <= tolerance;
  }

  private double position(Side side, double x, double y) {
    return side.runsEast() ? lattice.column(x) - window.column() : lattice.row(y) - window.row();
  }

  /**
   * The first direction in which a path can leave a vertex of the whole mesh. It is bounded by
   * barriers and roads alone, so the next block finds the same, however it has cut its faces.
   */
  private double firstUse(int vertex) {
    Tin tin = sealed.whole().tin();
    Friction friction = sealed.whole().friction();
    double first = Double.POSITIVE_INFINITY;
    for (int edge = tin.leaving(vertex);
        edge != Tin.NONE;
        edge = tin.nextAround(edge) == tin.leaving(vertex) ? Tin.NONE : tin.nextAround(edge)) {
      double from = direction(Leg.of(tin, edge));
      double to = direction(Leg.of(tin, Tin.previous(edge)).reversed());
      if (!friction.isBarrier(Tin.face(edge))) {
        first = Math.min(first, to < from - Math.PI / 2 ? 0 : from);
      } else if (friction.isRoad(edge)) {
        first = Math.min(first, from);
      }
      if (friction.isRoad(Tin.previous(edge))) {
        // The two lanes of a road along a wall leave in one direction.
        first = Math.min(first, to - 1e-4);
      }
    }
    return first;
  }

  private static double direction(Leg spoke) {
    return (StrictMath.atan2(spoke.dy(), spoke.dx()) - FIRST_DIRECTION + 4 * Math.PI)
        % (2 * Math.PI);
  }
}
