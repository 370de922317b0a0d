package org.vereda.wps.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.vereda.planar.curves.Curve;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.overlay.OverlayBytes;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Draws edges as the segments, lines, circles or bisectors of a family. */
public final class CurveShapes extends LayerProcess {
  private enum Figure {
    SEGMENT,
    LINE,
    CIRCLE,
    BISECTOR
  }

  private record Drawing(Feature source, int edge, Geometry geometry, double length) {}

  private static final Input<Layer> FEATURES = Input.layer("features", "Lines or polygons.");
  private static final Input<Figure> SHAPE =
      Input.choice(
          "shape",
          "What to draw for each edge: the segment, the line through its ends, the circle about its"
              + " start through its end, or the points as far from one end as from the other.",
          Figure.values());

  public CurveShapes() {
    super(
        "Curve shapes",
        "Draws edges as great circles, rhumb lines, parabolas or hyperbolas, or draws the circles"
            + " and bisectors that distance along those curves gives.",
        "One line an edge, with the attributes of its feature, edge (its place there, from 0) and"
            + " length in metres. Lines and bisectors run as far each way as the layer is wide.",
        FEATURES,
        Family.INPUTS,
        SHAPE,
        CurveDensifier.MAX_DEVIATION,
        LayerCleaning.EDGES);
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer = job.get(FEATURES);
    LineFamily family = Family.of(job, layer);
    CurveDensifier densifier = new CurveDensifier(job, layer);
    Coordinate[] vertices = Features.together(layer.features()).getCoordinates();
    Longitudes longitudes = new Longitudes(job, layer);
    Arrays.setAll(vertices, i -> longitudes.seenFrom(vertices[0], vertices[i]));
    double width =
        vertices.length == 0
            ? 0
            : FEATURES.blame(() -> Features.reach(family, vertices[0], vertices));
    List<Drawing> drawings = new ArrayList<>();
    for (Feature feature : layer.features()) {
      List<LineSegment> edges = edges(feature);
      for (int i = 0; i < edges.size(); i++) {
        Features.step(job, feature.position(), layer.size());
        Coordinate start = edges.get(i).p0;
        LineSegment edge = new LineSegment(start, longitudes.seenFrom(start, edges.get(i).p1));
        if (family.distance(edge.p0, edge.p1) > 0) {
          Curve curve = Features.ask(feature, () -> curve(job.get(SHAPE), family, edge, width));
          Geometry drawn = Features.ask(feature, () -> longitudes.cut(densifier.draw(curve)));
          job.reserve(
              OverlayBytes.PER_COPIED_VERTEX * drawn.getNumPoints(),
              "Allow a larger maxDeviation.");
          drawings.add(new Drawing(feature, i, drawn, curve.length(job.ground().scale())));
        }
      }
    }
    ResultLayer result =
        job.newLayer(CurveDensifier.typeOf(drawings.stream().map(Drawing::geometry).toList()))
            .copy(layer.columns())
            .integer("edge")
            .number("length")
            .lengthUnit();
    drawings.forEach(it -> result.addFrom(it.source, it.geometry, it.edge, it.length));
    return result;
  }

  private static Curve curve(Figure figure, LineFamily family, LineSegment edge, double reach) {
    return switch (figure) {
      case SEGMENT -> Curve.segment(family, edge.p0, edge.p1);
      case LINE -> Curve.line(family, edge.p0, edge.p1, reach);
      case CIRCLE -> Curve.circle(family, edge.p0, edge.p1);
      case BISECTOR -> Curve.bisector(family, edge.p0, edge.p1, reach);
    };
  }

  private static List<LineSegment> edges(Feature feature) {
    List<LineSegment> edges = new ArrayList<>();
    for (Object line : LinearComponentExtracter.getLines(Features.edges(feature))) {
      Coordinate[] vertices = ((LineString) line).getCoordinates();
      for (int i = 1; i < vertices.length; i++) {
        edges.add(new LineSegment(vertices[i - 1], vertices[i]));
      }
    }
    return edges;
  }
}
