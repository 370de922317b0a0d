package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.Barriers;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/**
 * Builds the mesh of some squares, with the cover cut in.
 *
 * <p>Whether a path may pass through a vertex depends on all the faces round it. So one more line
 * of squares, the halo, is cut and sealed too, and then left out.
 */
final class Mesher {
  private final Sampler sampler;

  /**
   * A mesh with its halo.
   *
   * @param core the faces that were asked for, ascending
   */
  record Sealed(CoveredTin whole, int[] core) {
    Optional<CoveredTin> withoutHalo() {
      if (core.length == 0 || core.length == whole.tin().faceCount()) {
        return Optional.of(whole).filter(any -> core.length > 0);
      }
      Terrain kept = Terrain.of(whole.tin(), CostModel.length(), whole.friction()).select(core);
      return Optional.of(new CoveredTin(kept.tin(), kept.friction()));
    }
  }

  @FunctionalInterface
  private interface Squares {
    boolean contains(int column, int row);
  }

  Mesher(Sampler sampler) {
    this.sampler = sampler;
  }

  /** The mesh of samples that no line crosses and no barrier pinches. */
  static Optional<CoveredTin> plain(Lattice lattice, Samples samples) {
    Builder builder = new Builder(lattice);
    builder.add(samples, (column, row) -> true);
    return builder.isEmpty() ? Optional.empty() : Optional.of(builder.bare());
  }

  Optional<CoveredTin> window(Lattice lattice, Window core) {
    Samples samples = sampler.sample(lattice, core.grown(1, 1));
    if (sampler.isCrossed(lattice, core) || (!samples.isFull() && samples.hasPinch())) {
      return sealed(lattice, core).flatMap(Sealed::withoutHalo);
    }
    Samples inner = samples.inner();
    sampler.paint(lattice, inner);
    return plain(lattice, inner);
  }

  Optional<Sealed> sealed(Lattice lattice, Window core) {
    Samples samples = sampler.sample(lattice, core.grown(1, 1));
    Builder builder = new Builder(lattice);
    builder.add(samples, (column, row) -> true);
    return seal(
        builder,
        List.of(sampler.surroundings(lattice, samples.window())),
        (column, row) -> !core.intersection(new Window(column, row, 1, 1)).isEmpty(),
        Progress.NONE);
  }

  Optional<CoveredTin> squares(SquareSet core, Progress progress) {
    Lattice lattice = core.lattice();
    SquareSet withHalo = core.grown(1);
    List<Envelope> boxes = new ArrayList<>();
    Builder builder = new Builder(lattice);
    Builder uncut = new Builder(lattice);
    boolean plain = true;
    for (long block : withHalo.blocks()) {
      progress.report(0);
      plain = plain && !sampler.isCrossed(lattice, lattice.window(block));
      if (plain && core.blocks().contains(block)) {
        Samples samples = sampler.sample(lattice, lattice.window(block).grown(1, 1));
        plain = samples.isFull() || !samples.hasPinch();
        Samples inner = samples.inner();
        sampler.paint(lattice, inner);
        uncut.add(inner, masked(core.rows(block)));
      }
    }
    if (plain) {
      return uncut.isEmpty() ? Optional.empty() : Optional.of(uncut.bare());
    }
    for (long block : withHalo.blocks()) {
      progress.report(0);
      builder.add(sampler.sample(lattice, lattice.window(block)), masked(withHalo.rows(block)));
      boxes.add(sampler.surroundings(lattice, lattice.window(block)));
    }
    return seal(builder, boxes, core::contains, progress).flatMap(Sealed::withoutHalo);
  }

  private static Squares masked(int[] rows) {
    return (column, row) -> (rows[row % SIDE] >> (column % SIDE) & 1) != 0;
  }

  private Optional<Sealed> seal(
      Builder builder, List<Envelope> boxes, Squares core, Progress progress) {
    if (builder.isEmpty()) {
      return Optional.empty();
    }
    CoveredTin whole =
        sampler
            .cover()
            .cutInto(builder.tin(), builder.codes::get, boxes, sampler.unalignedCells(), progress);
    Tin tin = whole.tin();
    IntList kept = new IntList();
    for (int face = 0; face < tin.faceCount(); face++) {
      Leg centre = Leg.centre(tin, face);
      if (core.contains(
          (int) Math.floor(builder.lattice.column(centre.fromX())),
          (int) Math.floor(builder.lattice.row(centre.fromY())))) {
        kept.add(face);
      }
    }
    return Optional.of(new Sealed(whole, kept.toArray()));
  }

  /** Collects triangles window by window, and welds them where windows meet. */
  private static final class Builder {
    final Lattice lattice;
    final DoubleList codes = new DoubleList();
    private final DoubleList xyz = new DoubleList();
    private final IntList corners = new IntList();
    private final Map<Long, Integer> onBorders = new HashMap<>();

    Builder(Lattice lattice) {
      this.lattice = lattice;
    }

    boolean isEmpty() {
      return codes.isEmpty();
    }

    Tin tin() {
      return Tin.of(xyz.toArray(), corners.toArray());
    }

    CoveredTin bare() {
      double[] frictions = codes.toArray();
      Arrays.setAll(frictions, face -> Barriers.friction(frictions[face]));
      return new CoveredTin(tin(), Friction.ofFaces(frictions));
    }

    void add(Samples samples, Squares wanted) {
      Window window = samples.window();
      int[] numbers = new int[samples.heights().length];
      Arrays.fill(numbers, Tin.NONE);
      for (int row = 0; row < window.rows(); row++) {
        for (int column = 0; column < window.columns(); column++) {
          for (int triangle = 0; triangle < 2; triangle++) {
            if (samples.exists(column, row, triangle)
                && wanted.contains(window.column() + column, window.row() + row)) {
              corners.add(vertex(samples, column, row, numbers));
              corners.add(vertex(samples, column + 1 - triangle, row + 1, numbers));
              corners.add(vertex(samples, column + 1, row + triangle, numbers));
              codes.add(samples.code(column, row, triangle));
            }
          }
        }
      }
    }

    private int vertex(Samples samples, int column, int row, int[] numbers) {
      int at = samples.vertex(column, row);
      if (numbers[at] == Tin.NONE) {
        Window window = samples.window();
        int fresh = xyz.size() / 3;
        boolean onBorder =
            column == 0 || row == 0 || column == window.columns() || row == window.rows();
        long key = (window.row() + row) * (lattice.columns() + 1L) + window.column() + column;
        numbers[at] = onBorder ? onBorders.computeIfAbsent(key, any -> fresh) : fresh;
        if (numbers[at] == fresh) {
          xyz.add(lattice.x(window.column() + column));
          xyz.add(lattice.y(window.row() + row));
          xyz.add(samples.heights()[at]);
        }
      }
      return numbers[at];
    }
  }
}
