package org.vereda.wps.circles;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.vereda.planar.circles.CircleUnion.Algorithm;
import org.vereda.planar.circles.Deviation;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;

/** The ground within a radius of some points. */
public final class CircleUnion extends LayerProcess {
  enum Method {
    AUTO(Algorithm.POWER_DIAGRAM),
    POWER_DIAGRAM(Algorithm.POWER_DIAGRAM),
    INVERSION(Algorithm.INVERSION),
    NAIVE(Algorithm.NAIVE);

    final Algorithm algorithm;

    Method(Algorithm algorithm) {
      this.algorithm = algorithm;
    }
  }

  enum Show {
    POLYGONS,
    ARCS,
    CENTROID
  }

  private static final Input<List<String>> GROUP_BY =
      Input.attribute(
              "groupBy",
              "Circles that agree on these attributes are united together.",
              CircleLayer.FEATURES)
          .repeatable();
  private static final Input<Boolean> SINGLE_PARTS =
      Input.flag("singleParts", "Gives each connected part of a union as a feature of its own.");
  private static final Input<Optional<Double>> MAX_DEVIATION =
      Input.number(
              "maxDeviation",
              "How far the drawn chords may stray from the arcs, in metres. By default 0.1% of"
                  + " each radius. It does not change area or perimeter.",
              Range.POSITIVE)
          .optional();
  private static final Input<Method> ALGORITHM =
      Input.choice(
          "algorithm",
          "The method. All give the same union; auto is powerDiagram, and the others are slow.",
          Method.values());
  private static final Input<Show> SHOW =
      Input.choice(
          "show", "The union as polygons, the arcs that bound it, or its centroid.", Show.values());

  public CircleUnion() {
    super(
        "Union of circles",
        "Finds the ground within a radius of some points exactly, as arcs. Radii are metres on the"
            + " ground, also for a layer in degrees.",
        "For polygons: one multipolygon a group, with count and the exact area and perimeter, in unit. For centroid: a point with the same. For"
            + " arcs: one line an arc, with circle, center_x, center_y, radius, start, sweep and"
            + " ring.",
        CircleLayer.INPUTS,
        GROUP_BY,
        SINGLE_PARTS,
        MAX_DEVIATION,
        ALGORITHM,
        SHOW);
  }

  @Override
  protected void estimate(Estimate job) {
    CircleLayer.expect(job);
  }

  @Override
  protected ResultLayer run(Job job) {
    CircleLayer input = new CircleLayer(job);
    List<Column> keys = input.layer.columnsNamed(job.get(GROUP_BY));
    Deviation deviation = input.deviation(job.get(MAX_DEVIATION));
    boolean singleParts = job.get(SINGLE_PARTS);
    UnionWriter writer =
        switch (job.get(SHOW)) {
          case ARCS -> new ArcWriter(job, input, keys, deviation);
          case CENTROID -> new CentroidWriter(job, input.surface, keys, singleParts);
          case POLYGONS -> {
            ResultLayer result =
                job.newLayer(singleParts ? Polygon.class : MultiPolygon.class).copy(keys);
            result.integer("count").number("area", "perimeter").lengthUnit();
            yield new PolygonWriter(job, input.surface, result, deviation, singleParts);
          }
        };
    input.unite(
        job, keys, job.get(ALGORITHM), job.get(SHOW) == Show.CENTROID ? null : deviation, writer);
    return writer.result();
  }
}
