package org.vereda.wps.classic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.vereda.planar.classic.Classic;
import org.vereda.planar.classic.Workload;
import org.vereda.planar.curves.ConvexRegion;
import org.vereda.planar.overlay.Overlay;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** What convex polygons share. */
public final class ConvexIntersection extends LayerProcess {
  private enum Algorithm {
    AUTO,
    OROURKE
  }

  private record Convex(Geometry polygon, ConvexRegion region) {}

  private static final Input<Algorithm> ALGORITHM =
      Input.choice(
          "algorithm",
          "The method. Both give the same region: auto by Shamos and Hoey's slabs, and orourke by chasing edges.",
          Algorithm.values());

  private static final Input<Layer> A = Input.layer("a", "Polygons that are convex in the family.");
  private static final Input<Layer> B = Input.layer("b", "More such polygons.");
  private static final Input<Optional<String>> ID = Features.idAttribute(A, B);

  public ConvexIntersection() {
    super(
        "Convex intersection",
        "Finds the region that two convex polygons share, with straight or curved sides.",
        "One polygon for each pair that shares an area, with first (of a), second (of b) and area.",
        A,
        B,
        Family.INPUTS,
        ID,
        CurveDensifier.MAX_DEVIATION,
        ALGORITHM,
        LayerCleaning.INPUTS);
  }

  @Override
  protected void estimate(Estimate job) {
    Family.claim(job, Workload.KERNEL, job.size(A).mostVertices() + job.size(B).mostVertices());
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer a = LayerCleaning.only(job, job.get(A), 2);
    Layer b = LayerCleaning.only(job, job.get(B), 2);
    Limit.PAIRS.check("a and b", (long) a.size() * b.size());
    Classic classic = Classic.on(Family.of(job, a, b));
    Longitudes longitudes = new Longitudes(job, a, b);
    List<Convex> firsts = regions(classic.reportingTo(job.progress().part(0, 0)), longitudes, a);
    List<Convex> seconds = regions(classic.reportingTo(job.progress().part(0, 0)), longitudes, b);
    CurveDensifier densifier = new CurveDensifier(job, a, b);
    Map<List<Feature>, Geometry> shared = new LinkedHashMap<>();
    for (Feature first : a.features()) {
      for (Feature second : b.features()) {
        Classic step = classic.reportingTo(Features.step(job, first.position(), a.size()));
        Convex mine = firsts.get(first.position());
        Convex theirs = seconds.get(second.position());
        List<ConvexRegion> copies = new ArrayList<>(List.of(theirs.region));
        longitudes
            .copiesBeside(mine.polygon, theirs.polygon)
            .forEach(it -> copies.add(step.hull(it)));
        for (ConvexRegion copy : copies) {
          densifier
              .fill(Features.ask(second, () -> intersect(job, step, mine.region, copy)))
              .map(longitudes::cut)
              .ifPresent(region -> shared.merge(List.of(first, second), region, Overlay::union));
        }
      }
    }
    Column firstIds = a.ids(job.get(ID));
    Column secondIds = b.ids(job.get(ID));
    ResultLayer result =
        job.newLayer(CurveDensifier.typeOf(shared.values()))
            .like("first", firstIds)
            .like("second", secondIds)
            .number("area")
            .lengthUnit();
    shared.forEach(
        (pair, region) ->
            result.add(
                region,
                firstIds.value(pair.get(0)),
                secondIds.value(pair.get(1)),
                job.ground().area(region)));
    return result;
  }

  private static ConvexRegion intersect(Job job, Classic classic, ConvexRegion a, ConvexRegion b) {
    return job.get(ALGORITHM) == Algorithm.OROURKE
        ? classic.intersectionByORourke(a, b)
        : classic.intersection(a, b);
  }

  private static List<Convex> regions(Classic classic, Longitudes longitudes, Layer layer) {
    List<Convex> regions = new ArrayList<>();
    for (Feature feature : layer.features()) {
      Geometry given = Features.polygons(feature);
      Geometry polygon = Features.ask(feature, () -> longitudes.join(given));
      if (!polygon.isEmpty() && !Features.ask(feature, () -> classic.shape(polygon)).isConvex()) {
        throw feature.refuse(
            "is not convex, with its edges taken in this family. Give a convex polygon, or use"
                + " PolygonBoolean.");
      }
      regions.add(new Convex(polygon, classic.hull(polygon)));
    }
    return regions;
  }
}
