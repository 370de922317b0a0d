package org.vereda.planar.circles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.overlay.Measure;
import org.vereda.planar.space.Vector3;
import org.vereda.planar.tiles.Parallel;

/** Circles on the ellipsoid, united as the discs that they are in a stereographic projection. */
final class GlobeCircles extends Circles {
  private static final int RINGS_IN_A_BATCH = 64;

  /**
   * As a share of its parallel's radius. A straight line of the map bends by under 1.1
   * tan(latitude) a radian, so the chords of a smaller cap stray at most 4% more than on the plane.
   */
  private static final double SMALL_CAP = 0.03;

  private final Ellipsoid ellipsoid;
  private final WorldMap map;
  private final List<Cap> caps = new ArrayList<>();
  private final double[] radii;

  GlobeCircles(
      Ellipsoid ellipsoid,
      double centralMeridian,
      double[] longitude,
      double[] latitude,
      double[] radius) {
    this.ellipsoid = ellipsoid;
    map = new WorldMap(ellipsoid, centralMeridian);
    radii = radius.clone();
    for (int i = 0; i < radii.length; i++) {
      // One name for each place, so that repeated circles are equal to the bit.
      double east =
          Math.abs(latitude[i]) == 90
              ? 0
              : longitude[i] - 360 * Math.floor(longitude[i] / 360 + 0.5);
      caps.add(Cap.of(ellipsoid, Math.toRadians(east), Math.toRadians(latitude[i]), radii[i]));
    }
  }

  @Override
  public int size() {
    return radii.length;
  }

  @Override
  public double radius(int circle) {
    return radii[circle];
  }

  /** All the way round if any circle holds a pole or crosses the edge of the map. */
  @Override
  public Envelope envelope() {
    Envelope frame = map.frame();
    Envelope all = new Envelope();
    for (Cap cap : caps) {
      double middle = cap.centre().latitude();
      double x = map.project(cap.centre()).x;
      double width = Math.toDegrees(Math.asin(Math.sin(cap.angle()) / Math.cos(middle)));
      boolean round =
          Math.abs(middle) + cap.angle() >= Math.PI / 2
              || x - width < frame.getMinX()
              || x + width > frame.getMaxX();
      for (int side = -1; side <= 1; side += 2) {
        double end = side * Math.min(side * middle + cap.angle(), Math.PI / 2);
        all.expandToInclude(
            round ? frame.centre().x + side * 180 : x + side * width,
            map.project(Vector3.at(0, end)).y);
      }
    }
    return all;
  }

  @Override
  List<Part> unite(CircleUnion.Algorithm algorithm, Progress progress) {
    Optional<Vector3> eye = ProjectionPole.find(caps, progress.part(0, 0.1));
    if (eye.isEmpty()) {
      IntList all = new IntList();
      for (int circle = 0; circle < size(); circle++) {
        if (radii[circle] > 0) {
          all.add(circle);
        }
      }
      return List.of(new Part(all, List.of(), ArcSums.NONE, Clearance.AMPLE));
    }
    Stereographic projection = new Stereographic(caps, eye.get());
    List<Part> parts = projection.discs().unite(algorithm, progress.part(0.1, 1));
    for (Part part : parts) {
      part.rings().replaceAll(ring -> ring.stream().map(projection::lift).toList());
    }
    return parts;
  }

  @Override
  Measure measure(List<Part> parts, Progress progress) {
    CapSums sums = new CapSums(ellipsoid, caps);
    Loops.run(
        parts.size(), progress, i -> sums.add(parts.get(i), progress.part(share(i, parts), 1)));
    return sums.measure(map);
  }

  private static double share(int index, List<?> list) {
    return (double) index / list.size();
  }

  @Override
  public Map<Arc, LineString> draw(Arc arc, Deviation deviation) {
    Map<Arc, LineString> lines = new LinkedHashMap<>();
    List<List<Coordinate>> pieces = map.cut(trace(arc, deviation));
    for (List<Coordinate> piece : pieces) {
      DoubleList points = new DoubleList();
      for (Coordinate vertex : piece) {
        points.add(vertex.x);
        points.add(vertex.y);
      }
      double sweep = piece.get(piece.size() - 1).z - piece.get(0).z;
      if (sweep > 0) {
        lines.put(
            pieces.size() == 1 ? arc : new Arc(arc.circle(), piece.get(0).z, sweep),
            Shapes.line(points));
      }
    }
    return lines;
  }

  @Override
  MultiPolygon draw(List<Part> parts, double area, Deviation deviation, Progress progress) {
    List<List<Arc>> rings = parts.stream().flatMap(part -> part.rings().stream()).toList();
    LinearRing[] loops = new LinearRing[rings.size()];
    Parallel.inBatches(
        loops.length,
        RINGS_IN_A_BATCH,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            progress.report(0.3 * share(i, rings));
            loops[i] = loop(rings.get(i), deviation);
          }
        });
    double globe = 4 * Math.PI * ellipsoid.areaPerSteradian();
    return map.fill(List.of(loops), area / globe, progress.part(0.3, 1));
  }

  private LinearRing loop(List<Arc> arcs, Deviation deviation) {
    List<Coordinate> ring = new ArrayList<>();
    for (Arc arc : arcs) {
      ring.addAll(trace(arc, deviation));
      ring.remove(ring.size() - 1);
    }
    return map.loop(ring);
  }

  private List<Coordinate> trace(Arc arc, Deviation deviation) {
    double radius = radii[arc.circle()];
    Cap cap = caps.get(arc.circle());
    WorldMap.Curve outline = new WorldMap.Curve(cap::point, point -> deviation.at(radius));
    // A little finer than on the plane, so that the map's distortion seldom halves a chord.
    int chords = deviation.times(0.9).chords(arc, radius);
    List<Coordinate> vertices =
        cap.angle() < SMALL_CAP * Math.cos(cap.centre().latitude())
            ? map.sample(outline.point(), arc.start(), arc.end(), chords)
            : map.trace(outline, arc.start(), arc.end(), chords);
    if (arc.isWhole()) {
      vertices.set(
          vertices.size() - 1, new Coordinate(vertices.get(0).x, vertices.get(0).y, arc.end()));
    }
    return vertices;
  }

  @Override
  void forEachCell(Envelope box, Progress progress, CellSink sink) {
    GlobeCells cells = new GlobeCells(caps, map, ellipsoid.radius(), progress.part(0, 0.2));
    Loops.run(size(), progress.part(0.2, 1), circle -> sink.accept(circle, cells.cell(circle)));
  }
}
