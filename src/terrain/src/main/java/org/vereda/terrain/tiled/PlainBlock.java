package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.KNOWN;
import static org.vereda.terrain.grid.GridLayout.LABELS;
import static org.vereda.terrain.grid.GridLayout.NODES;
import static org.vereda.terrain.grid.GridLayout.SIDE;
import static org.vereda.terrain.grid.GridLayout.UNKNOWN;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.GroundScale;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.Barriers;
import org.vereda.terrain.grid.GridKernel;
import org.vereda.terrain.grid.GridLayout;
import org.vereda.terrain.grid.GridModel;
import org.vereda.terrain.store.Bytes;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.SteinerPoints;

/**
 * A block of whole triangles, for the grid kernel. Its labels are a base, and 32-bit costs above
 * it: so their precision does not fade with the distance from the site.
 */
final class PlainBlock implements Block {
  /** A higher friction would overflow 32 bits when it is squared. */
  static final double HIGHEST_FRICTION = 1e9;

  private static final List<Seam> SEAMS = Side.ALL.stream().map(PlainBlock::seamOn).toList();

  private final Lattice lattice;
  private final Samples samples;
  private final double[] frictions;
  private final GroundScale scale;
  private final GroundScale.Local halfSquare;
  private final boolean hasGaps;

  PlainBlock(Lattice lattice, Samples samples, boolean hasGaps, GroundScale scale) {
    this.lattice = lattice;
    this.samples = samples;
    this.hasGaps = hasGaps;
    this.scale = scale;
    frictions =
        hasGaps
            ? Arrays.stream(samples.codes()).map(Barriers::friction).toArray()
            : samples.codes();
    Coordinate centre = lattice.box(samples.window().intersection(lattice.whole())).centre();
    GroundScale.Local local = scale.at(centre.x, centre.y);
    double east = lattice.width() / 2;
    double south = -lattice.height() / 2;
    halfSquare =
        new GroundScale.Local(
            local.east(east, 0), local.east(0, south), local.north(east, 0), local.north(0, south));
  }

  void loadInto(GridKernel kernel, GridModel model) {
    kernel.load(model, samples.heights(), frictions, halfSquare);
  }

  /** The node at a map position, or -1 if there is none. */
  int nodeAt(double x, double y) {
    double across = 2 * (lattice.column(x) - window().column());
    double down = 2 * (lattice.row(y) - window().row());
    int column = (int) (across + 0.5);
    int row = (int) (down + 0.5);
    boolean found =
        Math.abs(across - column) + Math.abs(down - row) < 1e-5
            && column >= 0
            && row >= 0
            && column <= 2 * SIDE
            && row <= 2 * SIDE;
    return found ? GridLayout.node(column, row) : -1;
  }

  @Override
  public long bytes() {
    return 300 + Double.BYTES * (samples.heights().length + (hasGaps ? 2L : 1L) * frictions.length);
  }

  @Override
  public Window window() {
    return samples.window();
  }

  @Override
  public Seam seam(Side side) {
    return SEAMS.get(Side.ALL.indexOf(side));
  }

  @Override
  public boolean hasGaps() {
    return hasGaps;
  }

  @Override
  public boolean leadsOn(Leg onSeam) {
    return true;
  }

  @Override
  public int nodeLimit() {
    return NODES;
  }

  @Override
  public boolean isOpen(int node) {
    return GridLayout.isNode(node) && (!hasGaps || openTriangles(node).size() > 0);
  }

  @Override
  public double x(int node) {
    return lattice.x(window().column() + GridLayout.x(node) / 2.0);
  }

  @Override
  public double y(int node) {
    return lattice.y(window().row() + GridLayout.y(node) / 2.0);
  }

  @Override
  public double z(int node) {
    int x = GridLayout.x(node);
    int y = GridLayout.y(node);
    return (samples.heights()[samples.vertex(x / 2, y / 2)]
            + samples.heights()[samples.vertex((x + 1) / 2, (y + 1) / 2)])
        / 2;
  }

  @Override
  public double edgeX(int node) {
    return (GridLayout.x(node) & 1) * lattice.width() / 2;
  }

  @Override
  public double edgeY(int node) {
    return (GridLayout.y(node) & 1) * -lattice.height() / 2;
  }

  @Override
  public Optional<Leg> inside(int node) {
    IntList open = openTriangles(node);
    if (open.isEmpty()) {
      return Optional.empty();
    }
    int column = open.get(0) / 2 % SIDE;
    int row = open.get(0) / 2 / SIDE;
    double east = open.get(0) % 2 == 0 ? 2.0 / 3 : 1.0 / 3;
    return Optional.of(
        Leg.at(
            Tin.NONE,
            lattice.x(window().column() + column + east),
            lattice.y(window().row() + row + 1 - east)));
  }

  @Override
  public double slack(int node, GridModel model) {
    IntList open = openTriangles(node);
    double most = 0;
    for (int i = 0; i < open.size(); i++) {
      most = Math.max(most, slackOf(open.get(i), model));
    }
    return most;
  }

  @Override
  public double cheapestStep(GridModel model) {
    double least = Friction.BARRIER;
    for (double friction : frictions) {
      least = friction != 0 && Friction.rank(friction) < least ? Friction.rank(friction) : least;
    }
    double run = Math.min(halfSquare.length(1, 0), halfSquare.length(0, 1));
    return model.cost(run * run, 0, least < Friction.BARRIER ? least : 0, 1);
  }

  @Override
  public double costliestCrossing(GridModel model) {
    double most = 0;
    for (double friction : frictions) {
      most = Math.max(most, friction == Friction.BARRIER ? 0 : Friction.rank(friction));
    }
    return model.cost(Math.pow(halfSquare.length(1, 1) + halfSquare.length(1, -1), 2), 0, most, 1);
  }

  /** Half of the costliest round trip between two nodes on a side of a triangle. */
  private double slackOf(int triangle, GridModel model) {
    int column = triangle / 2 % SIDE;
    int row = triangle / 2 / SIDE;
    double[] z = samples.heights();
    double apex =
        z[triangle % 2 == 0 ? samples.vertex(column + 1, row) : samples.vertex(column, row + 1)];
    double there = (apex - z[samples.vertex(column, row)]) / 2;
    double onward = (z[samples.vertex(column + 1, row + 1)] - apex) / 2;
    double east = triangle % 2 == 0 ? there : onward;
    double south = triangle % 2 == 0 ? onward : there;
    double cosSlope =
        halfSquare.area()
            / Math.sqrt(
                Math.pow(halfSquare.area(), 2) + Math.pow(halfSquare.length(-south, east), 2));
    double most = 0;
    for (int side = 1; side <= 3; side++) {
      double runSquared = Math.pow(halfSquare.length(side & 1, side >> 1), 2);
      double rise = (side & 1) * east + (side >> 1) * south;
      most =
          Math.max(
              most,
              model.cost(runSquared, rise, frictions[triangle], cosSlope)
                  + model.cost(runSquared, -rise, frictions[triangle], cosSlope));
    }
    return most / 2;
  }

  /** The triangles at a node that can be entered, numbered as the frictions are. */
  private IntList openTriangles(int node) {
    int x = GridLayout.x(node);
    int y = GridLayout.y(node);
    IntList open = new IntList(6);
    for (int row = Math.max(0, (y - 1) >> 1); row <= Math.min(SIDE - 1, y / 2); row++) {
      for (int column = Math.max(0, (x - 1) >> 1); column <= Math.min(SIDE - 1, x / 2); column++) {
        int lean = (x - 2 * column) - (y - 2 * row);
        for (int triangle = lean >= 0 ? 0 : 1; triangle <= (lean <= 0 ? 1 : 0); triangle++) {
          if (!hasGaps || samples.isOpen(column, row, triangle)) {
            open.add(2 * (row * SIDE + column) + triangle);
          }
        }
      }
    }
    return open;
  }

  @Override
  public double cost(byte @Nullable [] labels, int node) {
    float above =
        labels == null ? UNKNOWN : Bytes.getFloat(labels, Double.BYTES + Float.BYTES * node);
    return labels != null && above < KNOWN
        ? Bytes.getDouble(labels, 0) + above
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double derivative(byte[] labels, int node) {
    float derivative =
        GridLayout.isVertex(node)
            ? UNKNOWN
            : Bytes.getFloat(labels, Double.BYTES + Float.BYTES * GridLayout.derivative(node));
    return derivative < KNOWN ? derivative : Double.NaN;
  }

  @Override
  public Solved solve(
      byte @Nullable [] saved, Offers offers, GridModel model, Kernels.Lease lease) {
    GridKernel kernel = lease.on(this, model);
    return take(saved, offers, kernel, kernel::solve);
  }

  @Override
  public Solved label(
      byte @Nullable [] saved, Offers offers, GridModel model, Kernels.Lease lease) {
    return take(saved, offers, lease.on(this, model), lowered -> {});
  }

  private static Solved take(
      byte @Nullable [] saved, Offers offers, GridKernel kernel, Consumer<IntList> spread) {
    float[] labels = kernel.labels();
    double oldBase = saved == null ? Double.POSITIVE_INFINITY : Bytes.getDouble(saved, 0);
    double base = oldBase;
    for (int i = 0; i < offers.size(); i++) {
      base = Math.min(base, offers.costs.get(i));
    }
    if (saved == null) {
      Arrays.fill(labels, UNKNOWN);
    } else {
      Bytes.floats(saved, Double.BYTES).get(labels, 0, LABELS);
      for (int node = 0; node < NODES && base < oldBase; node++) {
        labels[node] = (float) Math.min(labels[node] + (oldBase - base), UNKNOWN);
      }
    }
    IntList lowered = new IntList(offers.size());
    for (int i = 0; i < offers.size(); i++) {
      int node = offers.nodes.get(i);
      float cost = (float) (offers.costs.get(i) - base);
      if (cost < labels[node]) {
        if (cost + kernel.threshold() < labels[node] || lowered.isEmpty()) {
          lowered.add(node);
        }
        labels[node] = cost;
        labels[GridLayout.derivative(node)] =
            Double.isNaN(offers.derivatives.get(i)) ? UNKNOWN : (float) offers.derivatives.get(i);
      }
    }
    if (!lowered.isEmpty()) {
      spread.accept(lowered);
    }
    byte[] bytes = new byte[Double.BYTES + Float.BYTES * LABELS];
    Bytes.putDouble(bytes, 0, base);
    Bytes.floats(bytes, Double.BYTES).put(labels, 0, LABELS);
    return new Solved(bytes, kernel.threshold());
  }

  @Override
  public Optional<BlockMesh> mesh() {
    return Mesher.plain(lattice, samples)
        .map(
            ground -> {
              SteinerPoints nodes =
                  SteinerPoints.onLattice(
                      ground.tin(), lattice.width(), lattice.height(), List.of());
              int[] own = new int[nodes.count()];
              Arrays.setAll(own, node -> nodeAt(nodes.x(node), nodes.y(node)));
              return new BlockMesh(ground, nodes, node -> own[node], scale);
            });
  }

  private static Seam seamOn(Side side) {
    double[] positions = new double[2 * SIDE + 1];
    int[] nodes = new int[positions.length];
    int line = side.isFar() ? 2 * SIDE : 0;
    for (int i = 0; i < nodes.length; i++) {
      positions[i] = i / 2.0;
      nodes[i] = side.runsEast() ? GridLayout.node(i, line) : GridLayout.node(line, i);
    }
    return new Seam(positions, new int[nodes.length], nodes);
  }
}
