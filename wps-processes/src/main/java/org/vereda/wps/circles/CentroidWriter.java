package org.vereda.wps.circles;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.planar.circles.CircleUnion;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Job;

/** One point for each group or for each of its parts, at the centroid. No arc is drawn. */
final class CentroidWriter implements UnionWriter {
  private final WorkingSurface surface;
  private final boolean singleParts;
  private final ResultLayer result;

  CentroidWriter(Job job, WorkingSurface surface, List<Column> keys, boolean singleParts) {
    this.surface = surface;
    this.singleParts = singleParts;
    result =
        job.newLayer(Point.class)
            .copy(keys)
            .yielding()
            .integer("count")
            .number("area", "perimeter")
            .lengthUnit();
  }

  @Override
  public void write(CircleLayer.Batch batch, CircleUnion union, Progress progress) {
    double unit = surface.metresPerUnit();
    for (CircleUnion part : singleParts ? union.parts(progress) : List.of(union)) {
      Coordinate centroid = part.centroid();
      if (centroid != null) {
        Stream<Feature> sources =
            singleParts
                ? Arrays.stream(part.circles()).mapToObj(batch.sources()::get)
                : batch.sources().stream();
        result.addFrom(
            batch.sources().get(0),
            surface.onMap(centroid),
            sources.distinct().count(),
            part.area() * unit * unit,
            part.perimeter() * unit);
      }
    }
  }

  @Override
  public ResultLayer result() {
    return result;
  }
}
