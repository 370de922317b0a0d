package org.vereda.terrain.regions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.FieldBlock;
import org.vereda.terrain.tracer.Partition;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.SeamMerger;

/**
 * Traces the blocks of a field in parallel, and hands on their pieces in order, joined at the
 * seams.
 */
final class BlockTracing {
  /** So many blocks' pieces are held at once. */
  private static final int BATCH = 256;

  private BlockTracing() {}

  /** What to draw in each block. */
  @FunctionalInterface
  interface Drawing {
    List<Piece> pieces(long id, FieldBlock block, Progress progress);
  }

  static void trace(
      BlockField field, Drawing drawing, Consumer<List<Piece>> taker, Progress progress) {
    long[] blocks = field.blocksIn(field.extent());
    SeamMerger seams = new SeamMerger(seamTolerance(field));
    for (int first = 0; first < blocks.length; first += BATCH) {
      int end = Math.min(first + BATCH, blocks.length);
      Progress batch = progress.part((double) first / blocks.length, (double) end / blocks.length);
      Progress each = blocks.length == 1 ? batch : batch.part(0, 0);
      record Traced(Optional<Envelope> box, List<Piece> pieces) {}
      List<Traced> traced =
          LongStream.of(Arrays.copyOfRange(blocks, first, end))
              .parallel()
              .mapToObj(
                  id -> {
                    each.report(0);
                    FieldBlock block = field.block(id);
                    return new Traced(block.box(), drawing.pieces(id, block, each));
                  })
              .toList();
      traced.forEach(
          it -> taker.accept(it.box.map(box -> seams.add(box, it.pieces)).orElse(it.pieces)));
    }
    seams.rest().forEach(taker);
  }

  /** The map distance within which two blocks put one point of their seam. */
  static double seamTolerance(BlockField field) {
    long faces = Math.max(1, field.blocksIn(field.extent()).length) * 512L;
    return 4 * MutableTin.reach(field.extent(), faces);
  }

  static Partition partition(BlockField field, Drawing drawing, Progress progress) {
    Partition.Builder borders = new Partition.Builder();
    trace(field, drawing, borders::add, progress.part(0, 0.8));
    return borders.build(field.extent(), progress.part(0.8, 1));
  }
}
