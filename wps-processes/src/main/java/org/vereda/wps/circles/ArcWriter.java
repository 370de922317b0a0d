package org.vereda.wps.circles;

import java.util.List;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.planar.circles.Arc;
import org.vereda.planar.circles.CircleUnion;
import org.vereda.planar.circles.Deviation;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Job;

/** One line for each arc, ring by ring. Rings are numbered on from one group to the next. */
final class ArcWriter implements UnionWriter {
  private final CircleLayer input;
  private final Deviation deviation;
  private final ResultLayer result;
  private int ringCount;

  ArcWriter(Job job, CircleLayer input, List<Column> keys, Deviation deviation) {
    this.input = input;
    this.deviation = deviation;
    result =
        job.newLayer(LineString.class)
            .copy(keys)
            .integer("circle")
            .number("center_x", "center_y", "radius", "start", "sweep")
            .integer("ring");
  }

  @Override
  public void write(CircleLayer.Batch batch, CircleUnion union, Progress progress) {
    List<List<Arc>> rings = union.rings();
    for (int i = 0; i < rings.size(); i++, ringCount++) {
      for (Arc arc : rings.get(i)) {
        progress.report((double) i / rings.size());
        Feature source = batch.sources().get(arc.circle());
        Point centre = batch.centres().get(arc.circle());
        input
            .surface
            .lines(batch, arc, deviation)
            .forEach(
                (piece, line) ->
                    result.addFrom(
                        source,
                        line,
                        source.position(),
                        centre.getX(),
                        centre.getY(),
                        input.radius(source),
                        Math.toDegrees(piece.start()),
                        Math.toDegrees(piece.sweep()),
                        ringCount));
      }
    }
  }

  @Override
  public ResultLayer result() {
    return result;
  }
}
