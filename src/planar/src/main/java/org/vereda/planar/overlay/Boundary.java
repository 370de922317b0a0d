package org.vereda.planar.overlay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.Progress;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.Parallel;
import org.vereda.planar.tiles.Tile.Halves;

/**
 * The exact boundary of a selection, as straight pieces with rounded ends. The pieces close up into
 * cycles, bit for bit, though rounding may have made some of them cross.
 */
final class Boundary {
  private static final int BATCH = 256;

  private final Chains chains;
  private final Selection selection;
  private final Progress progress;
  private final Box bounds;
  private final Supplier<Cell> root;

  Boundary(Chains chains, Selection selection, Progress progress) {
    this.chains = chains;
    this.selection = selection;
    this.progress = progress;
    GroupEnvelopes envelopes = new GroupEnvelopes(chains);
    Box all = envelopes.bounds();
    bounds = all;
    root = () -> Cell.around(chains, envelopes, all, selection);
  }

  /** The boundary within one cell, outside which there is none. */
  Boundary(Chains chains, Selection selection, Cell cell) {
    this.chains = chains;
    this.selection = selection;
    progress = Progress.NONE;
    bounds = cell.box;
    root = () -> cell;
  }

  /** A box that holds the input, and so the boundary. */
  Box bounds() {
    return bounds;
  }

  /**
   * Shares the pieces out among new consumers, each of which is called by one thread at a time. The
   * sharing and the order depend on the input alone.
   */
  <C extends PieceConsumer> List<C> collect(Supplier<C> newConsumer) {
    Task<C> task = new Task<>(newConsumer);
    task.run(root.get());
    return task.consumers;
  }

  /**
   * All pieces. The meter is told of them in batches, and may throw to say that they are too many.
   */
  Segments segments(IntConsumer meter) {
    int capacity = Math.min(BATCH, chains.vertexCount());
    List<Keeper> keepers = collect(() -> new Keeper(new Segments(capacity), meter));
    return keepers.size() == 1
        ? keepers.get(0).segments()
        : Segments.concatenate(keepers.stream().map(Keeper::segments).toList());
  }

  /** Finds the pieces cell by cell, as they are asked for. */
  Stream<LineSegment> stream() {
    return StreamSupport.stream(new Cursor(), false);
  }

  private record Keeper(Segments segments, IntConsumer meter) implements PieceConsumer {
    @Override
    public void accept(double startX, double startY, double endX, double endY) {
      segments.add(startX, startY, endX, endY);
      if (segments.size() % BATCH == 0) {
        meter.accept(BATCH);
      }
    }
  }

  /** The work of one thread, which hands halves of large cells to others. */
  private final class Task<C extends PieceConsumer> {
    private final Supplier<C> newConsumer;
    private final List<C> consumers = new ArrayList<>();
    private final CellScan scan;
    private List<LooseEnd> loose = List.of();

    Task(Supplier<C> newConsumer) {
      this.newConsumer = newConsumer;
      consumers.add(newConsumer.get());
      scan = new CellScan(chains, selection, consumers.get(0), progress);
    }

    /** Leaves the cell's loose ends in the field. */
    void run(Cell cell) {
      Halves<Cell> halves = cell.halves();
      if (halves == null) {
        loose = scan.scan(cell);
      } else if (halves.areLarge()) {
        progress.report(cell.progress(0));
        Task<C> other = new Task<>(newConsumer);
        Parallel.both(() -> run(halves.low()), () -> other.run(halves.high()));
        consumers.addAll(other.consumers);
        loose = LooseEnd.join(loose, other.loose, consumers.get(0));
      } else {
        run(halves.low());
        List<LooseEnd> low = loose;
        run(halves.high());
        loose = LooseEnd.join(low, loose, consumers.get(0));
      }
    }
  }

  /** The same walk as a task's, with a stack of its own so that it can pause after each step. */
  private final class Cursor extends Spliterators.AbstractSpliterator<LineSegment> {
    private final Deque<Runnable> steps = new ArrayDeque<>();
    private final Deque<List<LooseEnd>> loose = new ArrayDeque<>();
    private final Deque<LineSegment> found = new ArrayDeque<>();
    private final PieceConsumer pieces =
        (startX, startY, endX, endY) -> found.add(new LineSegment(startX, startY, endX, endY));
    private final CellScan scan = new CellScan(chains, selection, pieces, progress);

    Cursor() {
      super(Long.MAX_VALUE, Spliterator.NONNULL | Spliterator.ORDERED);
      steps.push(() -> visit(root.get()));
    }

    @Override
    public boolean tryAdvance(Consumer<? super LineSegment> action) {
      while (found.isEmpty() && !steps.isEmpty()) {
        steps.pop().run();
      }
      if (found.isEmpty()) {
        return false;
      }
      action.accept(found.remove());
      return true;
    }

    private void visit(Cell cell) {
      Halves<Cell> halves = cell.halves();
      if (halves == null) {
        loose.push(scan.scan(cell));
      } else {
        steps.push(() -> loose.push(LooseEnd.join(loose.pop(), loose.pop(), pieces)));
        steps.push(() -> visit(halves.high()));
        steps.push(() -> visit(halves.low()));
      }
    }
  }
}
