package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.tin.Tin;

/**
 * Joins the borders of blocks that were traced apart.
 *
 * <p>Each block closes its regions along its own sides. Where two blocks meet, those pieces are
 * replaced by the ones that part different labels. So a border that crosses a seam at two slightly
 * different points gets a short step along it, and regions still have no gap and no overlap.
 */
public final class SeamMerger {
  private final double tolerance;

  /** The pieces along each side whose other block has not come yet. */
  private final Map<Line, MeshBoundary> waiting = new LinkedHashMap<>();

  /** A side of a block: upright or not, where it lies, and where along that it starts. */
  private record Line(boolean upright, double across, double start) {}

  private record MeshBoundary(List<Piece> pieces) {}

  /**
   * @param tolerance the map distance by which a point on a side may miss it
   */
  public SeamMerger(double tolerance) {
    this.tolerance = tolerance;
  }

  /** The outline of a block that has one label all over. */
  public static List<Piece> outline(Envelope box, int label) {
    Coordinate[] ring = {
      new Coordinate(box.getMinX(), box.getMinY()), new Coordinate(box.getMaxX(), box.getMinY()),
      new Coordinate(box.getMaxX(), box.getMaxY()), new Coordinate(box.getMinX(), box.getMaxY())
    };
    return IntStream.range(0, 4)
        .mapToObj(i -> new Piece(Tin.NONE, ring[i], ring[(i + 1) % 4], label, Labelling.NONE))
        .toList();
  }

  /**
   * Takes a block's pieces, and returns those that are final: its own, and some along its sides.
   */
  public List<Piece> add(Envelope box, List<Piece> pieces) {
    Line[] lines = {
      new Line(false, box.getMinY(), box.getMinX()), new Line(true, box.getMaxX(), box.getMinY()),
      new Line(false, box.getMaxY(), box.getMinX()), new Line(true, box.getMinX(), box.getMinY())
    };
    List<MeshBoundary> rims =
        IntStream.range(0, 4).mapToObj(side -> new MeshBoundary(new ArrayList<>())).toList();
    List<Piece> done = new ArrayList<>();
    for (Piece given : pieces) {
      Piece piece =
          new Piece(
              given.face(),
              onto(box, given.from()),
              onto(box, given.to()),
              given.left(),
              given.right());
      int side = 0;
      while (side < 4
          && !(piece.right() == Labelling.NONE
              && isOn(lines[side], piece.from())
              && isOn(lines[side], piece.to()))) {
        side++;
      }
      if (!piece.from().equals2D(piece.to())) {
        (side < 4 ? rims.get(side).pieces : done).add(piece);
      }
    }
    for (int side = 0; side < 4; side++) {
      MeshBoundary beyond = waiting.remove(lines[side]);
      if (beyond == null) {
        waiting.put(lines[side], rims.get(side));
      } else {
        merge(
            lines[side],
            side < 2 ? rims.get(side) : beyond,
            side < 2 ? beyond : rims.get(side),
            done);
      }
    }
    return done;
  }

  /** The pieces along each side that no other block has met. */
  public List<List<Piece>> rest() {
    return waiting.values().stream().map(MeshBoundary::pieces).toList();
  }

  private static void merge(Line line, MeshBoundary left, MeshBoundary right, List<Piece> merged) {
    SortedMap<Double, Coordinate> stops = new TreeMap<>();
    NavigableMap<Double, Integer> onLeft = labels(line, left, stops);
    NavigableMap<Double, Integer> onRight = labels(line, right, stops);
    Map.Entry<Double, Coordinate> from = null;
    for (Map.Entry<Double, Coordinate> to : stops.entrySet()) {
      if (from != null) {
        int leftLabel = onLeft.floorEntry(from.getKey()).getValue();
        int rightLabel = onRight.floorEntry(from.getKey()).getValue();
        if (leftLabel != rightLabel) {
          merged.add(new Piece(Tin.NONE, from.getValue(), to.getValue(), leftLabel, rightLabel));
        }
      }
      from = to;
    }
  }

  /** The label from each point along a side onwards. It notes those points, with heights if any. */
  private static NavigableMap<Double, Integer> labels(
      Line line, MeshBoundary boundary, Map<Double, Coordinate> stops) {
    NavigableMap<Double, Integer> labels =
        new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, Labelling.NONE));
    for (Piece piece : boundary.pieces) {
      double from = along(line, piece.from());
      double to = along(line, piece.to());
      stops.merge(from, piece.from(), (known, fresh) -> Double.isNaN(known.z) ? fresh : known);
      stops.merge(to, piece.to(), (known, fresh) -> Double.isNaN(known.z) ? fresh : known);
      labels.put(Math.min(from, to), piece.left());
      labels.putIfAbsent(Math.max(from, to), Labelling.NONE);
    }
    return labels;
  }

  /** Adding zero turns -0 into 0. */
  private static double along(Line line, Coordinate point) {
    return (line.upright ? point.y : point.x) + 0.0;
  }

  private static boolean isOn(Line line, Coordinate point) {
    return (line.upright ? point.x : point.y) == line.across;
  }

  private Coordinate onto(Envelope box, Coordinate point) {
    double x = onto(point.x, box.getMinX(), box.getMaxX());
    double y = onto(point.y, box.getMinY(), box.getMaxY());
    return x == point.x && y == point.y ? point : new Coordinate(x, y, point.z);
  }

  private double onto(double value, double low, double high) {
    return value < low + tolerance ? low : value > high - tolerance ? high : value;
  }
}
