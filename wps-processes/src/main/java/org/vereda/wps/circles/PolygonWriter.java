package org.vereda.wps.circles;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.circles.CircleUnion;
import org.vereda.planar.circles.Deviation;
import org.vereda.wps.crs.Ground;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Job;

/** One multipolygon for each group, or one polygon for each of its parts. */
final class PolygonWriter implements UnionWriter {
  private final Job job;
  private final WorkingSurface surface;
  private final Deviation deviation;
  private final boolean singleParts;
  private final ResultLayer result;
  private long reserved;

  PolygonWriter(
      Job job,
      WorkingSurface surface,
      ResultLayer result,
      Deviation deviation,
      boolean singleParts) {
    this.job = job;
    this.surface = surface;
    this.deviation = deviation;
    this.singleParts = singleParts;
    this.result = result;
  }

  @Override
  public void write(CircleLayer.Batch batch, CircleUnion union, Progress progress) {
    // Groups are drawn one by one, so the largest is all that needs room.
    long more = Math.max(0, union.bytesToDraw(deviation) - reserved);
    job.reserve(more, "Raise maxDeviation, or split the layer.");
    reserved += more;
    if (singleParts) {
      List<CircleUnion> parts = union.parts(progress.part(0, 0));
      for (int i = 0; i < parts.size(); i++) {
        writePart(
            batch,
            parts.get(i),
            progress.part((double) i / parts.size(), (i + 1.0) / parts.size()));
      }
    } else if (!union.isEmpty()) {
      long count = batch.sources().stream().distinct().count();
      add(batch.sources().get(0), surface.polygons(union, deviation, progress), count, union, 1);
    }
  }

  /** Where the edge of a world map cuts a part, its pieces share its measures by their areas. */
  private void writePart(CircleLayer.Batch batch, CircleUnion part, Progress progress) {
    MultiPolygon pieces = surface.polygons(part, deviation, progress);
    long count = Arrays.stream(part.circles()).mapToObj(batch.sources()::get).distinct().count();
    Feature first = batch.sources().get(0);
    if (pieces.getNumGeometries() <= 1) {
      add(first, pieces, count, part, 1);
      return;
    }
    Ground ground = job.ground();
    double whole = ground.area(pieces);
    for (int i = 0; i < pieces.getNumGeometries(); i++) {
      Geometry piece = pieces.getGeometryN(i);
      add(first, piece, count, part, ground.area(piece) / whole);
    }
  }

  private void add(Feature first, Geometry drawn, long count, CircleUnion union, double share) {
    double unit = surface.metresPerUnit();
    result.addFrom(
        first, drawn, count, share * union.area() * unit * unit, share * union.perimeter() * unit);
  }

  @Override
  public ResultLayer result() {
    return result;
  }
}
