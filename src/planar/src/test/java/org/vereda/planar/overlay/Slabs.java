package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/**
 * The area of an overlay by brute force, for polygons on a small grid. Between the x of one vertex
 * or crossing and the next, the plane is a stack of trapezia, each wholly in or out.
 */
final class Slabs {
  private record Edge(LineSegment line, int polygon) {
    double yAt(double x) {
      return line.p0.y + (x - line.p0.x) * (line.p1.y - line.p0.y) / (line.p1.x - line.p0.x);
    }
  }

  private Slabs() {}

  static double area(
      List<Geometry> a, Operation operation, List<Geometry> b, FillRule fillRule, int minDepth) {
    List<Geometry> polygons = new ArrayList<>(a);
    polygons.addAll(b);
    List<Edge> edges = edges(polygons);
    double area = 0;
    SortedSet<Double> cuts = cuts(edges);
    double left = cuts.first();
    for (double right : cuts) {
      double x = (left + right) / 2;
      List<Edge> stack = new ArrayList<>(edges);
      stack.removeIf(edge -> (edge.line.p0.x < x) == (edge.line.p1.x < x));
      stack.sort(Comparator.comparingDouble(edge -> edge.yAt(x)));
      int[] windings = new int[polygons.size()];
      int[] depths = new int[2];
      for (int i = 0; i + 1 < stack.size(); i++) {
        Edge edge = stack.get(i);
        int operand = edge.polygon < a.size() ? 0 : 1;
        depths[operand] -= fillRule.encloses(windings[edge.polygon]) ? 1 : 0;
        windings[edge.polygon] += edge.line.p0.x < x ? 1 : -1;
        depths[operand] += fillRule.encloses(windings[edge.polygon]) ? 1 : 0;
        if (operation.keeps(depths[0] >= minDepth, depths[1] >= minDepth)) {
          area += (right - left) * (stack.get(i + 1).yAt(x) - edge.yAt(x));
        }
      }
      left = right;
    }
    return area;
  }

  private static List<Edge> edges(List<Geometry> polygons) {
    List<Edge> edges = new ArrayList<>();
    for (int polygon = 0; polygon < polygons.size(); polygon++) {
      for (Object ring : LinearComponentExtracter.getLines(polygons.get(polygon))) {
        Coordinate[] points = ((LineString) ring).getCoordinates();
        for (int i = 1; i < points.length; i++) {
          edges.add(new Edge(new LineSegment(points[i - 1], points[i]), polygon));
        }
      }
    }
    return edges;
  }

  private static SortedSet<Double> cuts(List<Edge> edges) {
    SortedSet<Double> cuts = new TreeSet<>();
    for (int i = 0; i < edges.size(); i++) {
      cuts.add(edges.get(i).line.p0.x);
      for (int j = 0; j < i; j++) {
        Coordinate crossing = edges.get(i).line.intersection(edges.get(j).line);
        if (crossing != null) {
          cuts.add(crossing.x);
        }
      }
    }
    return cuts;
  }
}
