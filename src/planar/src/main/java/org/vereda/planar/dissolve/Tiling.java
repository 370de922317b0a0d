package org.vereda.planar.dissolve;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.planar.tiles.Box;

/** Boxes that cover an extent, each with about the same share of a sample of points. */
public final class Tiling implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Where a cut lies between two points. No round number, so that no vertex is likely to be on it.
   */
  private static final double BETWEEN = 0.38196601125010515;

  /** A cut with two sides, or else a tile. */
  private record Node(int axis, double cut, @Nullable Node low, @Nullable Node high, int tile)
      implements Serializable {}

  private final ArrayList<Envelope> tiles = new ArrayList<>();
  private final Node root;
  private final double ulp;

  public Tiling(Envelope extent, List<Coordinate> sample, int pointsPerTile) {
    ulp = Box.of(extent).ulp();
    Envelope all = extent.isNull() ? new Envelope(0, 0, 0, 0) : new Envelope(extent);
    all.expandBy(1024 * ulp);
    root = split(all, new ArrayList<>(sample), pointsPerTile);
  }

  public int size() {
    return tiles.size();
  }

  /** Hands over the tiles that a box meets, or comes within rounding of. */
  public void forEachTile(Envelope box, IntConsumer action) {
    visit(root, Box.of(box).grown(tolerance()), action);
  }

  Envelope box(int tile) {
    return tiles.get(tile);
  }

  /** That of the largest coordinate, which sets how near vertices may be in every tile. */
  double ulp() {
    return ulp;
  }

  /** How far noding may have moved a point off a cut. */
  double tolerance() {
    return 8 * ulp;
  }

  private static void visit(Node node, Box box, IntConsumer action) {
    if (node.low == null || node.high == null) {
      action.accept(node.tile);
      return;
    }
    if (box.min(node.axis) <= node.cut) {
      visit(node.low, box, action);
    }
    if (box.max(node.axis) >= node.cut) {
      visit(node.high, box, action);
    }
  }

  private Node split(Envelope box, List<Coordinate> points, int pointsPerTile) {
    int longer = box.getWidth() >= box.getHeight() ? 0 : 1;
    for (int axis : points.size() > pointsPerTile ? new int[] {longer, 1 - longer} : new int[0]) {
      points.sort(Comparator.comparingDouble(point -> point.getOrdinate(axis)));
      for (int next = points.size() / 2; next < points.size(); next++) {
        double before = points.get(next - 1).getOrdinate(axis);
        double gap = points.get(next).getOrdinate(axis) - before;
        if (gap > 4096 * ulp) {
          double cut = before + BETWEEN * gap;
          Envelope low =
              new Envelope(
                  box.getMinX(),
                  axis == 0 ? cut : box.getMaxX(),
                  box.getMinY(),
                  axis == 1 ? cut : box.getMaxY());
          Envelope high =
              new Envelope(
                  axis == 0 ? cut : box.getMinX(),
                  box.getMaxX(),
                  axis == 1 ? cut : box.getMinY(),
                  box.getMaxY());
          return new Node(
              axis,
              cut,
              split(low, points.subList(0, next), pointsPerTile),
              split(high, points.subList(next, points.size()), pointsPerTile),
              -1);
        }
      }
    }
    tiles.add(box);
    return new Node(0, 0, null, null, tiles.size() - 1);
  }
}
