package org.vereda.planar.circles;

import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.HalfEdges;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.overlay.Measure;
import org.vereda.planar.predicates.Discs;

/** Circles on the plane. */
final class PlaneCircles extends Circles {
  final Discs discs;
  private final Envelope envelope = new Envelope();

  PlaneCircles(double[] x, double[] y, double[] radius) {
    discs = new Discs(x, y, radius);
    for (int circle = 0; circle < x.length; circle++) {
      envelope.expandToInclude(envelope(circle));
    }
  }

  /** A length well above the rounding error of any point computed within a box. */
  static double resolution(Envelope box) {
    double reachX = Math.max(-box.getMinX(), box.getMaxX());
    double reachY = Math.max(-box.getMinY(), box.getMaxY());
    return 128 * Math.ulp(Math.max(reachX, reachY));
  }

  double resolution() {
    return resolution(envelope);
  }

  @Override
  public int size() {
    return discs.size();
  }

  @Override
  public double radius(int circle) {
    return discs.radius(circle);
  }

  @Override
  public Envelope envelope() {
    return envelope.copy();
  }

  Envelope envelope(int circle) {
    double x = discs.x(circle);
    double y = discs.y(circle);
    double radius = radius(circle);
    return new Envelope(x - radius, x + radius, y - radius, y + radius);
  }

  Coordinate point(int circle, double angle) {
    return new Coordinate(
        discs.x(circle) + radius(circle) * Math.cos(angle),
        discs.y(circle) + radius(circle) * Math.sin(angle));
  }

  @Override
  List<Part> unite(CircleUnion.Algorithm algorithm, Progress progress) {
    ArcBoundary boundary = new ArcBoundary(discs);
    switch (algorithm) {
      case POWER_DIAGRAM -> DualComplex.trace(this, boundary, progress);
      case INVERSION -> CircleByCircle.trace(this, new InversionUnion(this), boundary, progress);
      case NAIVE -> CircleByCircle.trace(this, new NaiveUnion(discs), boundary, progress);
    }
    return boundary.parts();
  }

  @Override
  Measure measure(List<Part> parts, Progress progress) {
    return parts.stream().map(Part::flat).reduce(ArcSums.NONE, ArcSums::plus).measure();
  }

  @Override
  public Map<Arc, LineString> draw(Arc arc, Deviation deviation) {
    return Map.of(arc, new Chords(this, deviation).line(arc));
  }

  @Override
  MultiPolygon draw(List<Part> parts, double area, Deviation deviation, Progress progress) {
    return new Chords(this, deviation).polygons(parts, progress);
  }

  @Override
  void forEachCell(Envelope box, Progress progress, CellSink sink) {
    Envelope all = envelope();
    all.expandToInclude(box);
    PowerMesh power = new PowerMesh(discs, all, progress.part(0, 0.3));
    int[] corners = power.corners();
    Loops.run(
        size(), progress.part(0.3, 1), circle -> sink.accept(circle, cell(power, corners, circle)));
  }

  private MultiPolygon cell(PowerMesh power, int[] corners, int circle) {
    IntList fan = power.fan(power.vertex(circle));
    DoubleList ring = new DoubleList();
    for (int i = 0; i < fan.size(); i++) {
      int corner = corners[HalfEdges.triangle(fan.get(i))];
      if (corner != corners[HalfEdges.triangle(fan.get((i + 1) % fan.size()))]) {
        int base = power.base(corner);
        double[] offset = power.radicalCentre(base);
        ring.add(power.discs.x(power.mesh.origin(base)) + offset[0]);
        ring.add(power.discs.y(power.mesh.origin(base)) + offset[1]);
      }
    }
    return Shapes.enclosedBy(ring);
  }
}
