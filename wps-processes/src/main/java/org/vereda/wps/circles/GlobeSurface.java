package org.vereda.wps.circles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.planar.circles.Arc;
import org.vereda.planar.circles.CircleUnion;
import org.vereda.planar.circles.Circles;
import org.vereda.planar.circles.Deviation;
import org.vereda.planar.circles.PowerDiagram;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.PreparedOperand;
import org.vereda.wps.crs.WorldChart;

/** The ellipsoid, under a map in degrees or one whose scale is not true at the data. */
record GlobeSurface(WorldChart chart) implements WorkingSurface {

  /** The share of a chord that projecting may add to its straying: less than half the default. */
  private static final double CHORD_SHARE = 5e-3;

  private static final double BORDER_SHARE = 1e-4;

  @Override
  public double metresPerUnit() {
    return 1;
  }

  @Override
  public double[] place(Point point) {
    double[] degrees = chart.degrees(point.getX(), point.getY());
    // Rounding puts a pole a little beyond itself in many files.
    degrees[1] =
        Math.abs(degrees[1]) <= 90.001 ? Math.max(-90, Math.min(degrees[1], 90)) : Double.NaN;
    return degrees;
  }

  @Override
  public Geometry onMap(Coordinate place) {
    Point point = GEOMETRIES.createPoint(place);
    return chart.isInDegrees() ? point : project(point, Deviation.DEFAULT, Progress.NONE);
  }

  @Override
  public Circles circles(double[] x, double[] y, double[] radius) {
    return Circles.on(chart.ellipsoid(), chart.centralMeridian(), x, y, radius);
  }

  @Override
  public MultiPolygon polygons(CircleUnion union, Deviation deviation, Progress progress) {
    if (chart.isInDegrees()) {
      return union.polygons(deviation, progress);
    }
    Deviation half = deviation.times(0.5);
    MultiPolygon degrees = union.polygons(half, progress.part(0, 0.5));
    return valid(project(degrees, half, progress.part(0.5, 0.7)), progress.part(0.7, 1));
  }

  @Override
  public Map<Arc, LineString> lines(CircleLayer.Batch batch, Arc arc, Deviation deviation) {
    if (chart.isInDegrees()) {
      return batch.circles().draw(arc, deviation);
    }
    Deviation half = deviation.times(0.5);
    Map<Arc, LineString> lines = new LinkedHashMap<>(batch.circles().draw(arc, half));
    lines.replaceAll((piece, line) -> (LineString) project(line, half, Progress.NONE));
    return lines;
  }

  private Geometry project(Geometry degrees, Deviation deviation, Progress progress) {
    // A deviation that grows with the radius is none at radius 0, and the share takes its place.
    double metres = deviation.at(0) > 0 ? deviation.at(0) : Double.POSITIVE_INFINITY;
    return chart.project(degrees, metres, CHORD_SHARE, progress);
  }

  @Override
  public List<PowerDiagram.Cell> cells(
      Circles circles, Optional<MultiPolygon> clip, Progress progress) {
    if (chart.isInDegrees()) {
      return WorkingSurface.super.cells(circles, clip, progress);
    }
    Envelope box =
        clip.map(it -> chart.cover(it.getEnvelopeInternal())).orElseGet(circles::envelope);
    UnaryOperator<MultiPolygon> cut =
        clip.isPresent()
            ? PreparedOperand.of(Overlay.of(List.of(clip.get())))::intersection
            : cell -> cell;
    List<PowerDiagram.Cell> cells = new ArrayList<>();
    for (var cell : PowerDiagram.of(circles, GEOMETRIES.toGeometry(box), progress.part(0, 0.7))) {
      Geometry drawn =
          chart.project(
              cell.polygons(), Double.POSITIVE_INFINITY, BORDER_SHARE, progress.part(0.7, 1));
      cells.add(new PowerDiagram.Cell(cell.circle(), cut.apply(valid(drawn, Progress.NONE))));
    }
    cells.removeIf(cell -> cell.polygons().isEmpty());
    return cells;
  }

  private static MultiPolygon valid(Geometry drawn, Progress progress) {
    return Overlay.of(List.of(drawn))
        .withFillRule(FillRule.NON_ZERO)
        .withProgress(progress)
        .polygons();
  }
}
