package org.vereda.terrain.regions;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.tracer.Partition;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.Sweep;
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
    for (double level : levels) {
      if (!(level <= field.maxCost())) {
        throw new BadInputException(
            "levels: %s is beyond the limit of the field, %s. Raise that limit."
                .formatted(level, field.maxCost()));
      }
    }
    if (levels.length == 0) {
      return List.of();
    }
    double[] ascending = Arrays.stream(levels).sorted().distinct().toArray();
    Labelling labelling = FieldLabelling.byLevel(field, ascending);
    List<Piece> pieces = Tracer.trace(field.terrain(), labelling, progress.part(0, 0.6)).pieces();
    Partition bands = Partition.of(field.terrain().tin(), pieces, progress.part(0.6, 0.9));
    return Sweep.over(levels.length, progress.part(0.9, 1))
        .mapToObj(i -> bands.regions(0, Arrays.binarySearch(ascending, levels[i])))
        .toList();
  }
}
