package org.vereda.terrain.regions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Probe;

/**
 * Reads the sum of some fields, which have the same blocks, at scattered points. For one thread.
 */
final class PointReader {
  private static final int KEPT_BLOCKS = 16;

  private final List<BlockField> fields;
  private final Map<Long, List<Reader>> recent = new HashMap<>();

  private record Reader(Terrain terrain, Probe probe) {}

  PointReader(BlockField... fields) {
    this.fields = List.of(fields);
  }

  /** The least on any face at a point: on a wall, that of the cheaper side. */
  double cost(Coordinate point) {
    double least = Double.POSITIVE_INFINITY;
    for (long id : fields.get(0).blocksIn(new Envelope(point))) {
      if (recent.size() > KEPT_BLOCKS) {
        recent.clear();
      }
      List<Reader> readers =
          recent.computeIfAbsent(
              id,
              key ->
                  fields.stream()
                      .flatMap(field -> field.block(id).field().stream())
                      .map(it -> new Reader(it.terrain(), it.probe()))
                      .toList());
      if (!readers.isEmpty()) {
        Tin tin = readers.get(0).terrain.tin();
        for (int face : Drape.facesAt(tin, 8 * tin.blur(), point.x, point.y).toArray()) {
          least =
              Math.min(
                  least,
                  readers.stream().mapToDouble(it -> it.probe.at(face, point.x, point.y)).sum());
        }
      }
    }
    return least;
  }
}
