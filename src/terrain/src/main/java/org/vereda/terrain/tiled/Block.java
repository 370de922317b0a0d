package org.vereda.terrain.tiled;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vereda.terrain.grid.GridModel;
import org.vereda.terrain.store.Cache;
import org.vereda.terrain.tin.Leg;

/**
 * The ground of one block, and its solver. Immutable.
 *
 * <p>The labels of one front on it are an array of bytes that only the block reads. Null stands for
 * a front that has not come yet.
 */
sealed interface Block extends Cache.Sized permits PlainBlock, CutBlock {
  Window window();

  Seam seam(Side side);

  /** Whether a front may have to go straight on to the blocks at its corners. */
  boolean hasGaps();

  /** Whether a leg of its mesh that lies on a seam has no wall along it. */
  boolean leadsOn(Leg onSeam);

  /** Nodes are numbered below this. */
  int nodeLimit();

  /** Whether a number is a node that a path can use. */
  boolean isOpen(int node);

  double x(int node);

  double y(int node);

  double z(int node);

  /** The map vector along which a node's derivative is taken. It is 0 at a vertex. */
  double edgeX(int node);

  double edgeY(int node);

  /** The centre of an open face at a node, which tells on what side of a wall it is. */
  Optional<Leg> inside(int node);

  /**
   * The most that it adds to a path through the faces at a node, to go by way of their nearest
   * node.
   */
  double slack(int node, GridModel model);

  /** The cost of half a square on the level, at the lowest friction here that is not free. */
  double cheapestStep(GridModel model);

  /** The cost of crossing a square on the level, at the highest friction here. */
  double costliestCrossing(GridModel model);

  double cost(byte @Nullable [] labels, int node);

  double derivative(byte[] labels, int node);

  /** Takes some offers, of which at least one lowers a label, and spreads them. */
  Solved solve(byte @Nullable [] labels, Offers offers, GridModel model, Kernels.Lease kernel);

  /** Takes the offers that lower a label, and spreads nothing. */
  Solved label(byte @Nullable [] labels, Offers offers, GridModel model, Kernels.Lease kernel);

  /**
   * A solved block, packed.
   *
   * @param threshold a fall in cost that is too small to pass on
   */
  record Solved(byte[] labels, double threshold) {}

  /** Its mesh, unless it has no ground. */
  Optional<BlockMesh> mesh();
}
