package org.vereda.terrain.tiled;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.grid.GridKernel;
import org.vereda.terrain.grid.GridModel;

/** Lends grid kernels to threads. They are too large to make for each block. */
final class Kernels {
  /**
   * The Vector API is very slow until it has been compiled, so a small job does without. The bits
   * are the same.
   */
  private static final int SCALAR_BLOCKS = 300;

  private static final AtomicLong BLOCKS_SOLVED = new AtomicLong();

  private final Tuning.Vectors vectors;
  private final Map<Direction, GridModel> models = new ConcurrentHashMap<>();
  private final Deque<Lease> idle = new ArrayDeque<>();

  /** One thread's kernel, which remembers the block that it has loaded. */
  final class Lease implements AutoCloseable {
    private GridKernel kernel = new GridKernel(false);
    private boolean vectorised;
    private @Nullable Block block;
    private @Nullable GridModel model;

    GridKernel on(PlainBlock wanted, GridModel wantedModel) {
      if (!vectorised && wantsVectors()) {
        vectorised = true;
        kernel = new GridKernel(true);
        block = null;
      }
      if (block != wanted || model != wantedModel) {
        wanted.loadInto(kernel, wantedModel);
        block = wanted;
        model = wantedModel;
      }
      return kernel;
    }

    @Override
    public void close() {
      synchronized (idle) {
        idle.push(this);
      }
    }
  }

  Kernels(Tuning.Vectors vectors) {
    this.vectors = vectors;
  }

  /** The kernel's form of a model. All models of one terrain differ in their direction alone. */
  GridModel gridModel(CostModel model) {
    return models.computeIfAbsent(model.direction(), key -> new GridModel(model));
  }

  /**
   * Hears that about so many blocks are to come, so that a large job need not compile both kernels.
   */
  void expect(long blocks) {
    if (blocks > 10 * SCALAR_BLOCKS) {
      BLOCKS_SOLVED.addAndGet(blocks);
    }
  }

  Lease lease() {
    synchronized (idle) {
      return idle.isEmpty() ? new Lease() : idle.pop();
    }
  }

  private boolean wantsVectors() {
    return switch (vectors) {
      case NEVER -> false;
      case ALWAYS -> true;
      case WHEN_LARGE -> BLOCKS_SOLVED.incrementAndGet() > SCALAR_BLOCKS;
    };
  }
}
