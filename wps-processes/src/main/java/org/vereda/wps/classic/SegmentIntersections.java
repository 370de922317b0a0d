package org.vereda.wps.classic;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.vereda.planar.classic.Classic;
import org.vereda.planar.classic.Meeting;
import org.vereda.planar.classic.Workload;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Where the edges of a layer meet. */
public final class SegmentIntersections extends LayerProcess {
  private static final Input<Layer> FEATURES = Input.layer("features", "Lines or polygons.");
  private static final Input<Optional<String>> ID = Features.idAttribute(FEATURES);

  public SegmentIntersections() {
    super(
        "Segment intersections",
        "Finds every point where edges cross or touch, and both ends of every overlap.",
        "One point for each pair of features that meet there, with first and second. The two are"
            + " the same where a feature meets itself.",
        FEATURES,
        Family.INPUTS,
        ID,
        LayerCleaning.EDGES);
  }

  @Override
  protected void estimate(Estimate job) {
    Family.claim(job, Workload.INTERSECTIONS, job.size(FEATURES).vertices());
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer = job.get(FEATURES);
    List<Feature> features = layer.features();
    List<Geometry> edges = features.stream().map(Features::edges).toList();
    Classic classic = Classic.on(Family.of(job, layer)).reportingTo(job.progress());
    Longitudes longitudes = new Longitudes(job, layer);
    Column ids = layer.ids(job.get(ID));
    ResultLayer result = job.newLayer(Point.class).like("first", ids).like("second", ids);
    Consumer<Meeting> add =
        meeting ->
            result.add(
                longitudes.cut(Features.GEOMETRIES.createPoint(meeting.position().copy())),
                ids.value(features.get(meeting.first())),
                ids.value(features.get(meeting.second())));
    return FEATURES.blame(
        () -> {
          classic.meetings(longitudes.join(edges), add);
          return result;
        });
  }
}
