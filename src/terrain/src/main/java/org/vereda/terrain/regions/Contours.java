package org.vereda.terrain.regions;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.tiles.ParallelStreams;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.FieldBlock;
import org.vereda.terrain.field.MeshField;
import org.vereda.terrain.tracer.Partition;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.Tracer;
import org.vereda.terrain.wavefront.CostField;

/** The ground that is reached within given costs: isochrones, when the cost is time. */
public final class Contours {
  private Contours() {}

  /**
   * The ground within each level, in the order given. Each holds those of the lower levels.
   *
   * @throws BadInputException if a level is beyond the field's limit
   */
  public static List<MultiPolygon> of(CostField field, double[] levels, Progress progress) {
    return of(MeshField.of(field), levels, progress);
  }

  /** The same for a field on any terrain. */
  @Internal
  public static List<MultiPolygon> of(BlockField field, double[] levels, Progress progress) {
    for (double level : levels) {
      if (!(level <= field.query().maxCost())) {
        throw new BadInputException(
            "levels: %s is beyond the limit of the field, %s. Raise that limit."
                .formatted(level, field.query().maxCost()));
      }
    }
    if (levels.length == 0) {
      return List.of();
    }
    double[] ascending = Arrays.stream(levels).sorted().distinct().toArray();
    FieldLabelling.Levels byLevel = new FieldLabelling.Levels(ascending, false);
    Partition bands =
        BlockTracing.partition(
            field, (id, block, part) -> pieces(field, block, byLevel, part), progress.part(0, 0.9));
    return ParallelStreams.over(levels.length, progress.part(0.9, 1))
        .mapToObj(i -> bands.regions(0, Arrays.binarySearch(ascending, levels[i])))
        .toList();
  }

  private static List<Piece> pieces(
      BlockField whole, FieldBlock block, FieldLabelling.Levels levels, Progress progress) {
    return block
        .nodes()
        .flatMap(FieldBlock.NodeCosts::uniform)
        .flatMap(all -> levels.outline(block, all))
        .or(
            () ->
                block
                    .field()
                    .map(
                        field ->
                            Tracer.trace(
                                    field.terrain(),
                                    new FieldLabelling(whole, block, field, levels),
                                    whole.extent(),
                                    progress)
                                .pieces()))
        .orElse(List.of());
  }
}
