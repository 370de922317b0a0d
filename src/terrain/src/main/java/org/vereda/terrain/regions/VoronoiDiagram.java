package org.vereda.terrain.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.tiles.ParallelStreams;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.FieldBlock;
import org.vereda.terrain.field.MeshField;
import org.vereda.terrain.raster.Wrapping;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Border;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.tracer.Partition;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.Tracer;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;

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

  private final BlockField field;
  private final Partition partition;

  /** The highest cost under each label. */
  private final Map<Integer, Double> highest = new ConcurrentHashMap<>();

  private final Envelope shown;

  private VoronoiDiagram(BlockField field, Envelope shown, Progress progress) {
    this.field = field;
    this.shown = shown;
    partition = BlockTracing.partition(field, (id, block, part) -> pieces(block, part), progress);
  }

  public static VoronoiDiagram of(CostField field, Progress progress) {
    return of(MeshField.of(field), progress);
  }

  /** The same for a field on any terrain, and of any order. It must stay open. */
  @Internal
  public static VoronoiDiagram of(BlockField field, Progress progress) {
    return of(field, Wrapping.EVERYWHERE, progress);
  }

  /** The same where only a part of the map will be shown, and so counts for the highest costs. */
  @Internal
  public static VoronoiDiagram of(BlockField field, Envelope shown, Progress progress) {
    return new VoronoiDiagram(field, shown, progress);
  }

  /** One cell for each source, in their order. */
  public List<Cell> cells(Progress progress) {
    return ParallelStreams.over(field.query().origins().size(), progress)
        .mapToObj(this::cell)
        .toList();
  }

  /**
   * The cells that have any ground, by the sites that rank first there, in the order of those
   * lists.
   */
  @Internal
  public Map<List<Integer>, Cell> cellsBySites(Progress progress) {
    List<Integer> labels =
        partition.labels().stream()
            .filter(label -> label != Labelling.NONE)
            .sorted(this::compare)
            .toList();
    List<Cell> cells = ParallelStreams.over(labels, progress).map(this::cell).toList();
    Map<List<Integer>, Cell> bySites = new LinkedHashMap<>();
    for (int i = 0; i < labels.size(); i++) {
      bySites.put(field.labels().sites(labels.get(i)), cells.get(i));
    }
    return bySites;
  }

  /** The edges, each from a vertex or the end of the ground to the next, or else a loop. */
  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (Border border : bisectors()) {
      LineString line = FACTORY.createLineString(CoordinateArrays.copyDeep(border.points()));
      int left = field.labels().site(border.left());
      int right = field.labels().site(border.right());
      edges.add(
          compare(border.left(), border.right()) > 0
              ? new Edge(line, left, right)
              : new Edge(line.reverse(), right, left));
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
    PointReader reader = new PointReader(field);
    return junctions.keySet().stream()
        .map(point -> new Vertex(FACTORY.createPoint(point.copy()), reader.cost(point)))
        .toList();
  }

  private List<Border> bisectors() {
    return partition.borders().stream().filter(border -> border.right() != Labelling.NONE).toList();
  }

  private Cell cell(int label) {
    MultiPolygon polygon = partition.region(label);
    double cost = Math.min(highest.getOrDefault(label, Double.NaN), field.query().maxCost());
    return new Cell(polygon, polygon.isEmpty() ? Double.NaN : cost);
  }

  private int compare(int one, int other) {
    return Arrays.compare(
        field.labels().sites(one).toArray(Integer[]::new),
        field.labels().sites(other).toArray(Integer[]::new));
  }

  /** Traces a block, and notes the highest costs in it. */
  private List<Piece> pieces(FieldBlock block, Progress progress) {
    FieldLabelling.Levels levels = FieldLabelling.Levels.bySite(field);
    boolean isShown = block.box().filter(shown::covers).isPresent();
    boolean isHidden = block.box().filter(shown::disjoint).isPresent();
    Optional<FieldBlock.Uniform> uniform =
        block.nodes().filter(any -> isShown || isHidden).flatMap(FieldBlock.NodeCosts::uniform);
    Optional<List<Piece>> outline = uniform.flatMap(all -> levels.outline(block, all));
    if (outline.isPresent()) {
      uniform
          .filter(any -> isShown)
          .ifPresent(all -> highest.merge(all.label(), all.highest(), Math::max));
      return outline.get();
    }
    Field costs = block.field().orElse(null);
    if (costs == null) {
      return List.of();
    }
    List<Piece> pieces =
        Tracer.trace(
                costs.terrain(),
                new FieldLabelling(field, block, costs, levels),
                field.extent(),
                progress)
            .pieces();
    Map<Integer, Double> own = new HashMap<>();
    Tin tin = costs.terrain().tin();
    for (int vertex = 0; vertex < tin.vertexCount(); vertex++) {
      double cost = costs.vertexCost(vertex);
      if (cost <= field.query().maxCost()
          && cost < Double.POSITIVE_INFINITY
          && shown.covers(tin.x(vertex), tin.y(vertex))) {
        own.merge(costs.vertexSource(vertex), cost, Math::max);
      }
    }
    Probe probe = costs.probe();
    for (Piece piece : pieces) {
      // Along the boundary cost is highest at a vertex or at a border, unless the limit ends the
      // cell.
      if ((piece.right() != Labelling.NONE
              || piece.left() == Labelling.NONE
              || field.query().maxCost() < Double.POSITIVE_INFINITY)
          && shown.intersects(piece.from(), piece.to())) {
        double cost = probe.at(piece.face(), piece.to().x, piece.to().y);
        cost = Math.max(cost, probe.at(piece.face(), piece.from().x, piece.from().y));
        own.merge(piece.left(), cost, Math::max);
        own.merge(piece.right(), cost, Math::max);
      }
    }
    own.forEach((label, cost) -> highest.merge(label, cost, Math::max));
    return pieces;
  }
}
