package org.vereda.wps.classic;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.vereda.planar.classic.Classic;
import org.vereda.planar.classic.Workload;
import org.vereda.planar.curves.ConvexRegion;
import org.vereda.planar.curves.Curve;
import org.vereda.planar.curves.LineFamily;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** A line with one layer on each side. */
public final class Separate extends LayerProcess {
  private static final Input<Layer> A = Input.layer("a", "Points, lines or polygons.");
  private static final Input<Layer> B = Input.layer("b", "Those to be kept apart from a.");

  public Separate() {
    super(
        "Separate",
        "Finds a line, straight or curved, that passes between two layers and touches neither.",
        "The line, with a on its left and b on its right, drawn past both. No features if there is"
            + " none.",
        A,
        B,
        Family.INPUTS,
        CurveDensifier.MAX_DEVIATION,
        LayerCleaning.EDGES);
  }

  @Override
  protected void estimate(Estimate job) {
    Family.claim(job, Workload.HULL, job.size(A).vertices() + job.size(B).vertices());
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer a = job.get(A).requireFeatures();
    Layer b = job.get(B).requireFeatures();
    LineFamily family = Family.of(job, a, b);
    Classic classic = Classic.on(family).reportingTo(job.progress());
    Longitudes longitudes = new Longitudes(job, a, b);
    List<Geometry> both =
        B.blame(
            () ->
                longitudes.join(
                    List.of(Features.together(a.features()), Features.together(b.features()))));
    ConvexRegion left = A.blame(() -> classic.hull(both.get(0)));
    ConvexRegion right = B.blame(() -> classic.hull(both.get(1)));
    Optional<LineSegment> separator = B.blame(() -> classic.separator(left, right));
    if (separator.isEmpty()) {
      return job.newLayer(LineString.class);
    }
    LineSegment through = separator.get();
    Coordinate[] corners =
        Stream.concat(left.corners().stream(), right.corners().stream()).toArray(Coordinate[]::new);
    double reach = 1.5 * Features.reach(family, through.p0, corners);
    Geometry line =
        longitudes.cut(
            new CurveDensifier(job, a, b).draw(Curve.line(family, through.p0, through.p1, reach)));
    ResultLayer result = job.newLayer(CurveDensifier.typeOf(List.of(line)));
    result.add(line);
    return result;
  }
}
