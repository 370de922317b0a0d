package org.vereda.wps.classic;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.vereda.planar.classic.Classic;
import org.vereda.planar.classic.HullMethod;
import org.vereda.planar.classic.Workload;
import org.vereda.planar.curves.ConvexRegion;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** The convex hull of a layer, or of each group in it. */
public final class ConvexHull extends LayerProcess {
  private static final Input<Layer> FEATURES =
      Input.layer("features", "Points, lines or polygons.");
  private static final Input<List<String>> GROUP_BY =
      Input.attribute("groupBy", "Features that agree on these get a hull of their own.", FEATURES)
          .repeatable();
  private static final Input<HullMethod> ALGORITHM =
      Input.choice(
          "algorithm",
          "All give the same hull. simplePolygon takes only polygons whose rings are simple.",
          HullMethod.values());

  public ConvexHull() {
    super(
        "Convex hull",
        "Finds the smallest convex region around features, with straight or curved sides.",
        "One polygon a group, with the attributes of the group, count and area. A group that lies"
            + " on one line gives a line or a point.",
        FEATURES,
        GROUP_BY,
        Family.INPUTS,
        ALGORITHM,
        CurveDensifier.MAX_DEVIATION,
        LayerCleaning.EDGES);
  }

  @Override
  protected void estimate(Estimate job) {
    Family.claim(job, Workload.HULL, job.size(FEATURES).vertices());
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer = job.get(FEATURES);
    Classic classic = Classic.on(Family.of(job, layer));
    CurveDensifier densifier = new CurveDensifier(job, layer);
    Longitudes longitudes = new Longitudes(job, layer);
    List<Column> keys = layer.columnsNamed(job.get(GROUP_BY));
    List<List<Feature>> groups = layer.groupBy(keys);
    List<Geometry> hulls = new ArrayList<>();
    for (List<Feature> group : groups) {
      Classic step = classic.reportingTo(Features.step(job, hulls.size(), groups.size()));
      ConvexRegion hull =
          FEATURES.blame(
              () -> step.hull(longitudes.join(Features.together(group)), job.get(ALGORITHM)));
      hulls.add(longitudes.cut(densifier.draw(hull)));
    }
    ResultLayer result =
        job.newLayer(CurveDensifier.typeOf(hulls))
            .copy(keys)
            .integer("count")
            .number("area")
            .lengthUnit();
    for (int i = 0; i < groups.size(); i++) {
      List<Feature> group = groups.get(i);
      result.addFrom(group.get(0), hulls.get(i), group.size(), job.ground().area(hulls.get(i)));
    }
    return result;
  }
}
