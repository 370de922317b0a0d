package org.vereda.terrain.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Border;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.tracer.Partition;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.Sweep;
import org.vereda.terrain.tracer.Tracer;
import org.vereda.terrain.wavefront.CostField;

/**
 * The reachable ground, shared out among a field's sources by least cost. Sources are known by
 * their position in the field's list, and the earlier one wins a tie. Immutable.
 */
public final class VoronoiDiagram {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /**
   * The ground of one source, which is empty if others beat it everywhere.
   *
   * @param maxCost the highest cost on its border or at a vertex of the terrain in it, or NaN
   */
  public record Cell(MultiPolygon polygon, double maxCost) {}

  /** A 3-D line between the cells of two sources: their bisector, or a wall that parts them. */
  public record Edge(LineString line, int left, int right) {}

  /** A 3-D point where three or more cells meet. */
  public record Vertex(Point point, double cost) {}

  private final CostField field;
  private final FieldReader reader;
  private final List<Piece> pieces;
  private final Partition partition;

  private VoronoiDiagram(CostField field, Progress progress) {
    FieldLabelling labelling = FieldLabelling.bySource(field);
    this.field = field;
    this.reader = labelling.reader();
    this.pieces = Tracer.trace(field.terrain(), labelling, progress.part(0, 0.7)).pieces();
    this.partition = Partition.of(field.terrain().tin(), pieces, progress.part(0.7, 1));
  }

  public static VoronoiDiagram of(CostField field, Progress progress) {
    return new VoronoiDiagram(field, progress);
  }

  /** One cell for each source, in their order. */
  public List<Cell> cells(Progress progress) {
    double[] highest = highestCosts(progress.part(0, 0.5));
    return Sweep.over(highest.length, progress.part(0.5, 1))
        .mapToObj(
            source -> {
              MultiPolygon polygon = partition.region(source);
              double cost = Math.min(highest[source], field.maxCost());
              return new Cell(polygon, polygon.isEmpty() ? Double.NaN : cost);
            })
        .toList();
  }

  /** The edges, each from a vertex or the end of the ground to the next, or else a loop. */
  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (Border border : bisectors()) {
      LineString line = FACTORY.createLineString(CoordinateArrays.copyDeep(border.points()));
      edges.add(new Edge(line, border.left(), border.right()));
    }
    return edges;
  }

  public List<Vertex> vertices() {
    Map<Coordinate, Set<Integer>> junctions = new TreeMap<>();
    for (Border border : bisectors()) {
      Coordinate[] points = border.points();
      for (Coordinate end : List.of(points[0], points[points.length - 1])) {
        junctions
            .computeIfAbsent(end, key -> new HashSet<>())
            .addAll(List.of(border.left(), border.right()));
      }
    }
    junctions.values().removeIf(sources -> sources.size() < 3);
    return junctions.keySet().stream()
        .map(point -> new Vertex(FACTORY.createPoint(point.copy()), leastCostAt(point)))
        .toList();
  }

  private List<Border> bisectors() {
    return partition.borders().stream().filter(border -> border.right() != Labelling.NONE).toList();
  }

  private double leastCostAt(Coordinate point) {
    Tin tin = field.terrain().tin();
    IntList faces = Drape.facesAt(tin, 8 * tin.blur(), point.x, point.y);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < faces.size(); i++) {
      least = Math.min(least, reader.probe().at(faces.get(i), point.x, point.y));
    }
    return least;
  }

  private double[] highestCosts(Progress progress) {
    double[] highest = new double[field.sources().size()];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (int vertex = 0; vertex < field.terrain().tin().vertexCount(); vertex++) {
      if (field.vertexCost(vertex) <= field.maxCost()) {
        raise(highest, field.vertexSource(vertex), field.vertexCost(vertex));
      }
    }
    double[] costs =
        Sweep.over(pieces, progress)
            .mapToDouble(piece -> reader.probe().at(piece.face(), piece.to().x, piece.to().y))
            .toArray();
    for (int i = 0; i < costs.length; i++) {
      raise(highest, pieces.get(i).left(), costs[i]);
      raise(highest, pieces.get(i).right(), costs[i]);
    }
    return highest;
  }

  private static void raise(double[] highest, int source, double cost) {
    if (source != Labelling.NONE && cost > highest[source]) {
      highest[source] = cost;
    }
  }
}
