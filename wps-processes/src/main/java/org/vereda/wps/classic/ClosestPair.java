package org.vereda.wps.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import net.sf.geographiclib.Geodesic;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.vereda.GroundScale;
import org.vereda.planar.classic.NearestPair;
import org.vereda.planar.classic.Workload;
import org.vereda.planar.curves.Curve;
import org.vereda.planar.curves.Deformation;
import org.vereda.planar.curves.LineFamily;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** The two points of a layer that are nearest on the ground. */
public final class ClosestPair extends LayerProcess {
  private static final Input<Layer> FEATURES = Input.layer("features", "At least two points.");
  private static final Input<Optional<String>> ID = Features.idAttribute(FEATURES);

  public ClosestPair() {
    super(
        "Closest pair",
        "Finds the two points that are nearest each other on the ground.",
        "The line that joins them, with first, second and distance in metres.",
        FEATURES,
        ID);
  }

  @Override
  protected void estimate(Estimate job) {
    job.claim(Workload.CLOSEST_PAIR.bytes(job.size(FEATURES).vertices()), "Use fewer points.");
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer = job.get(FEATURES).requireFeatures();
    List<Feature> sources = new ArrayList<>();
    List<Coordinate> points = new ArrayList<>();
    for (Feature feature : layer.features()) {
      for (Point point : feature.points()) {
        sources.add(feature);
        points.add(point.getCoordinate());
      }
    }
    NearestPair pair = FEATURES.blame(() -> nearest(job, points));
    Geometry line = join(job, points.get(pair.first()), points.get(pair.second()));
    Column ids = layer.ids(job.get(ID));
    ResultLayer result =
        job.newLayer(line.getClass())
            .like("first", ids)
            .like("second", ids)
            .number("distance")
            .lengthUnit();
    result.add(
        line,
        ids.value(sources.get(pair.first())),
        ids.value(sources.get(pair.second())),
        pair.distance());
    return result;
  }

  private static NearestPair nearest(Job job, List<Coordinate> points) {
    if (job.ground().scale() instanceof GroundScale.Local uniform) {
      NearestPair pair = NearestPair.of(points, job.progress());
      return new NearestPair(pair.first(), pair.second(), uniform.length(pair.distance(), 0));
    }
    double[] degrees = points.stream().flatMapToDouble(p -> DoubleStream.of(p.x, p.y)).toArray();
    job.ground().toDegrees(FEATURES.name()).move(degrees);
    return NearestPair.onEarth(
        degrees,
        (a, b) ->
            Geodesic.WGS84.Inverse(
                    degrees[2 * a + 1], degrees[2 * a], degrees[2 * b + 1], degrees[2 * b])
                .s12,
        job.progress());
  }

  /** A straight line, unless that would go the long way round the Earth. */
  private static Geometry join(Job job, Coordinate a, Coordinate b) {
    if (job.ground().isGeographic() && Math.abs(a.x - b.x) > 180) {
      Geometry arc = Curve.segment(LineFamily.greatCircles(Deformation.NONE), a, b).draw();
      if (!arc.isEmpty()) {
        return arc;
      }
    }
    return Features.GEOMETRIES.createLineString(new Coordinate[] {a.copy(), b.copy()});
  }
}
