package org.vereda.terrain.tiled;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.grid.GridModel;
import org.vereda.terrain.store.Bytes;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.SteinerPoints;
import org.vereda.terrain.wavefront.Wavefront;

/** A block with lines cut in, for the wavefront. Its labels are a cost and a derivative a node. */
final class CutBlock implements Block {
  private static final int LABEL = Double.BYTES + Float.BYTES;

  /** A face in the mesh, its index, its nodes and its frictions. */
  private static final int BYTES_PER_FACE = 130;

  /** A fall in a label that is worth passing on, as a share of the cheapest step in the block. */
  private static final double THRESHOLD = 0.004;

  private final Window window;
  private final BlockMesh mesh;
  private final SteinerPoints nodes;
  private final Map<Side, Seam> seams = new EnumMap<>(Side.class);

  /** The half-edges on a seam with open ground on both sides, and no wall. */
  private final BitSet joined = new BitSet();

  private final double leastStep;
  private final double leastFriction;
  private final double highestFriction;

  CutBlock(
      Lattice lattice, Window window, Mesher.Sealed sealed, GroundScale scale, double tolerance) {
    this.window = window;
    CoveredTin ground = sealed.withoutHalo().orElseThrow();
    Tin tin = ground.tin();
    nodes = SteinerPoints.onLattice(tin, lattice.width(), lattice.height(), List.of());
    mesh = new BlockMesh(ground, nodes, node -> node, scale);
    Ports ports = new Ports(lattice, window, sealed, mesh, tolerance);
    Side.ALL.forEach(side -> seams.put(side, ports.on(side)));
    for (int halfEdge = 0; halfEdge < tin.halfEdgeCount(); halfEdge++) {
      joined.set(halfEdge, tin.twin(halfEdge) == Tin.NONE && ports.isJoined(halfEdge));
    }
    GroundScale.Local local = scale.at(tin.x(0), tin.y(0));
    leastStep = Math.min(local.length(lattice.width(), 0), local.length(0, lattice.height())) / 2;
    double least = Friction.BARRIER;
    for (int halfEdge = 0; halfEdge < tin.halfEdgeCount(); halfEdge++) {
      for (double friction :
          new double[] {
            ground.friction().ofFace(Tin.face(halfEdge)), ground.friction().ofRoad(halfEdge)
          }) {
        least = friction != 0 && Friction.rank(friction) < least ? Friction.rank(friction) : least;
      }
    }
    highestFriction =
        IntStream.range(0, tin.faceCount())
            .filter(face -> !ground.friction().isBarrier(face))
            .mapToDouble(face -> Friction.rank(ground.friction().ofFace(face)))
            .max()
            .orElse(0);
    leastFriction = least < Friction.BARRIER ? least : 0;
  }

  @Override
  public boolean leadsOn(Leg onSeam) {
    Tin tin = nodes.tin();
    return IntStream.range(0, 3)
        .map(corner -> Tin.halfEdge(onSeam.face(), corner))
        .anyMatch(edge -> joined.get(edge) && onSeam.keepsTo(tin, edge, tin.blur()));
  }

  @Override
  public long bytes() {
    return 4000 + (long) BYTES_PER_FACE * nodes.tin().faceCount();
  }

  @Override
  public Window window() {
    return window;
  }

  @Override
  public Seam seam(Side side) {
    return requireNonNull(seams.get(side));
  }

  @Override
  public boolean hasGaps() {
    return true;
  }

  @Override
  public int nodeLimit() {
    return nodes.count();
  }

  @Override
  public boolean isOpen(int node) {
    return mesh.usableFace(node) != Tin.NONE;
  }

  @Override
  public double x(int node) {
    return nodes.x(node);
  }

  @Override
  public double y(int node) {
    return nodes.y(node);
  }

  @Override
  public double z(int node) {
    return nodes.z(node);
  }

  @Override
  public double edgeX(int node) {
    return nodes.isVertex(node) ? 0 : Leg.of(nodes.tin(), nodes.owner(node)).dx();
  }

  @Override
  public double edgeY(int node) {
    return nodes.isVertex(node) ? 0 : Leg.of(nodes.tin(), nodes.owner(node)).dy();
  }

  @Override
  public Optional<Leg> inside(int node) {
    int face = mesh.usableFace(node);
    return face == Tin.NONE ? Optional.empty() : Optional.of(Leg.centre(nodes.tin(), face));
  }

  @Override
  public double slack(int node, GridModel model) {
    FaceCost faceCost = new FaceCost(mesh.terrain(model.model()));
    double[] most = {0};
    nodes.forEachFace(
        node,
        face -> {
          most[0] = Math.max(most[0], faceCost.on(face).isBarrier() ? 0 : faceCost.roundTrip());
          for (int corner = 0; corner < 3; corner++) {
            int edge = Tin.halfEdge(face, corner);
            Leg side = Leg.of(nodes.tin(), edge);
            double road =
                faceCost.roadCost(edge, side.dx(), side.dy())
                    + faceCost.roadCost(edge, -side.dx(), -side.dy());
            most[0] = road < Double.POSITIVE_INFINITY ? Math.max(most[0], road) : most[0];
          }
        });
    return most[0] / 2;
  }

  @Override
  public double cost(byte @Nullable [] labels, int node) {
    return labels == null ? Double.POSITIVE_INFINITY : Bytes.getDouble(labels, LABEL * node);
  }

  @Override
  public double derivative(byte[] labels, int node) {
    return Bytes.getFloat(labels, LABEL * node + Double.BYTES);
  }

  @Override
  public Solved solve(
      byte @Nullable [] saved, Offers offers, GridModel model, Kernels.Lease kernel) {
    return take(saved, offers, model, (front, lowered) -> front.spreadFrom(lowered, Progress.NONE));
  }

  @Override
  public Solved label(
      byte @Nullable [] saved, Offers offers, GridModel model, Kernels.Lease kernel) {
    return take(saved, offers, model, (front, lowered) -> {});
  }

  @Override
  public double cheapestStep(GridModel model) {
    return model.cost(
        leastStep * leastStep, 0, Math.min(leastFriction, PlainBlock.HIGHEST_FRICTION), 1);
  }

  @Override
  public double costliestCrossing(GridModel model) {
    return model.cost(8 * leastStep * leastStep, 0, highestFriction, 1);
  }

  private Solved take(
      byte @Nullable [] saved,
      Offers offers,
      GridModel model,
      BiConsumer<Wavefront, IntList> spread) {
    Wavefront front = mesh.front(this, saved, model.model());
    IntList lowered = new IntList();
    for (int i = 0; i < offers.size(); i++) {
      int node = offers.nodes.get(i);
      if (offers.costs.get(i) < front.cost(node)) {
        front.label(node, offers.costs.get(i), offers.derivatives.get(i));
        lowered.add(node);
      }
    }
    spread.accept(front, lowered);
    byte[] labels = new byte[LABEL * nodes.count()];
    for (int node = 0; node < nodes.count(); node++) {
      Bytes.putDouble(labels, LABEL * node, front.cost(node));
      Bytes.putFloat(
          labels,
          LABEL * node + Double.BYTES,
          nodes.isVertex(node) ? Float.NaN : (float) front.derivative(node));
    }
    return new Solved(labels, THRESHOLD * cheapestStep(model));
  }

  @Override
  public Optional<BlockMesh> mesh() {
    return Optional.of(mesh);
  }
}
