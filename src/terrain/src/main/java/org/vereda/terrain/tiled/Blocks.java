package org.vereda.terrain.tiled;

import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.Barriers;
import org.vereda.terrain.store.Cache;
import org.vereda.terrain.store.PageStore;

/** The blocks of one lattice, each built when it is asked for. Safe for any number of threads. */
record Blocks(Lattice lattice, Sampler sampler, Cache cache, PageStore store, Kernels kernels) {
  /** The share by which the scale may vary across a block that is measured at its centre. */
  private static final double SCALE_RANGE = 0.015;

  private record Key(int subdivision, long block) {}

  Block get(long block) {
    return cache.get(
        new Key(lattice.subdivision(), block), Block.class, () -> build(lattice.window(block)));
  }

  /** The same ground on a finer lattice. */
  Blocks refined(int times) {
    return new Blocks(lattice.refined(times), sampler, cache, store, kernels);
  }

  /** The distance, in squares, within which two blocks take their ports for one. */
  double tolerance() {
    return 4 * sampler.cover().snapTolerance() / Math.min(lattice.width(), lattice.height()) + 1e-9;
  }

  /** Near a pole, or with cells of whole degrees, only a mesh follows the scale closely enough. */
  private boolean hasOneScale(Window window) {
    Envelope box = lattice.box(window.intersection(lattice.whole()));
    GroundScale.Local first = sampler.scale().at(box.getMinX(), box.getMinY());
    GroundScale.Local last = sampler.scale().at(box.getMaxX(), box.getMaxY());
    return Math.abs(first.length(1, 0) / last.length(1, 0) - 1)
            + Math.abs(first.length(0, 1) / last.length(0, 1) - 1)
        < SCALE_RANGE;
  }

  private Block build(Window window) {
    Samples withHalo = sampler.sample(lattice, window.grown(1, 1));
    boolean full = withHalo.isFull();
    Samples samples = withHalo.inner();
    if (!sampler.isCrossed(lattice, window) && (full || !withHalo.hasPinch())) {
      sampler.paint(lattice, samples);
      boolean fits = true;
      for (double code : samples.codes()) {
        fits &= code <= PlainBlock.HIGHEST_FRICTION || code == Friction.BARRIER;
      }
      if (fits && hasOneScale(window)) {
        return new PlainBlock(
            lattice, samples, !full || Barriers.isBarrier(samples.codes()[0]), sampler.scale());
      }
    }
    return new Mesher(sampler)
        .sealed(lattice, window)
        .filter(cut -> cut.core().length > 0)
        .<Block>map(cut -> new CutBlock(lattice, window, cut, sampler.scale(), tolerance()))
        .orElseGet(() -> new PlainBlock(lattice, samples, true, sampler.scale()));
  }
}
