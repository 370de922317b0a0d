package org.vereda.planar.dissolve;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

  private final ArrayList<Envelope> tiles = new ArrayList<>();
  private final double ulp;

  public Tiling(Envelope extent, List<Coordinate> sample, int pointsPerTile) {
    ulp = Box.of(extent).ulp();
    Envelope all = extent.isNull() ? new Envelope(0, 0, 0, 0) : new Envelope(extent);
    all.expandBy(1024 * ulp);
    split(all, new ArrayList<>(sample), pointsPerTile);
  }

  public int size() {
    return tiles.size();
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

  private void split(Envelope box, List<Coordinate> points, int pointsPerTile) {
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
          split(low, points.subList(0, next), pointsPerTile);
          split(high, points.subList(next, points.size()), pointsPerTile);
          return;
        }
      }
    }
    tiles.add(box);
  }
}
