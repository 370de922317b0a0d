package org.vereda.planar.tiles;

import org.jspecify.annotations.Nullable;

/**
 * A box and the lines that come within a margin of it.
 *
 * @param <T> the subclass
 */
public abstract class Tile<T extends Tile<T>> {
  /** The two parts of a tile: left and right, or lower and upper. */
  public record Halves<T extends Tile<T>>(T low, T high) {
    /** Whether each half is enough work for a thread of its own. */
    public boolean areLarge() {
      return Math.min(low.size(), high.size()) > 300;
    }
  }

  /** So many lines are cheaper to try in pairs than to part. */
  private static final int FEW = 32;

  /** Off the middle, since data likes round numbers and a line on a cut is in both halves. */
  private static final double CUT = 0.4973;

  /** A cut that multiplies the number of pairs by more than this is tried the other way too. */
  private static final double POOR = 1.3;

  /** A cut that leaves more than this share of the pairs makes it worth looking for another way. */
  private static final double WEAK = 0.85;

  /** The same goes only for so many lines, or for fewer where cuts have been wasted. */
  private static final int MANY = 128;

  /** No cut parts lines that run together. Cutting ends when it has multiplied pairs so much. */
  private static final double HOPELESS = 6;

  /** The ratio of the sides of a slender tile. */
  private static final double SLENDER = 4;

  /** The points that this tile answers for: those on its low sides, but not on its high ones. */
  public final Box box;

  protected final double margin;

  private boolean oblique;
  private double waste = 1;
  private double progressBefore;
  private double progressShare = 1;

  protected Tile(Box box, double margin) {
    this.box = box;
    this.margin = margin;
  }

  /** The number of lines. */
  public abstract int size();

  /**
   * The number of straight edges in the lines. Cuts can part those even where lines run together.
   */
  protected int edgeCount() {
    return size();
  }

  /** Drops lines that cannot matter, where that takes some work to find out. */
  protected void thinOut() {}

  protected abstract ObliqueCuts.Lines lines();

  /** Whether the tile was left whole because oblique cuts part its lines better. */
  public final boolean isOblique() {
    return oblique;
  }

  /**
   * Deals the lines out to two boxes.
   *
   * @param axis 0 if the boxes differ in x, 1 if in y
   */
  protected abstract Halves<T> deal(Box low, Box high, int axis);

  /** The share of the whole job that is done when this share of this tile is. */
  public final double progress(double share) {
    return progressBefore + share * progressShare;
  }

  /** Returns null if the tile is better left whole. */
  public final @Nullable Halves<T> halves() {
    if (size() <= FEW || waste > HOPELESS || Math.max(box.width(), box.height()) < 4 * margin) {
      return null;
    }
    int longer = box.width() >= box.height() ? 0 : 1;
    Halves<T> halves = cut(longer);
    if (growth(halves) > WEAK && crossesMany(halves) && size() * waste > MANY) {
      double edges = edgeCount();
      thinOut();
      double left = edgeCount() / edges;
      waste = Math.max(1, waste * left * left);
      oblique = size() > MANY && left > WEAK && ObliqueCuts.suit(lines());
      if (oblique || size() <= FEW) {
        return null;
      }
      halves = left < 1 ? cut(longer) : halves;
    }
    if (growth(halves) > POOR && Math.min(box.width(), box.height()) >= 4 * margin) {
      Halves<T> other = cut(1 - longer);
      // Taking off empty ground beside a few lines that run together could go on down to an ulp.
      boolean futile = growth(other) >= 1 && size() <= MANY && isSlender();
      if (!futile && growth(other) * POOR < growth(halves)) {
        halves = other;
      }
    }
    Tile<T> low = halves.low;
    Tile<T> high = halves.high;
    low.waste = Math.max(1, waste * growth(halves));
    high.waste = low.waste;
    low.progressBefore = progressBefore;
    low.progressShare = progressShare * low.size() / Math.max(1, low.size() + high.size());
    high.progressBefore = progressBefore + low.progressShare;
    high.progressShare = progressShare - low.progressShare;
    return halves;
  }

  private boolean isSlender() {
    return Math.max(box.width(), box.height()) > SLENDER * Math.min(box.width(), box.height());
  }

  private Halves<T> cut(int axis) {
    if (axis == 0) {
      double x = box.minX() + CUT * box.width();
      return deal(
          new Box(box.minX(), box.minY(), x, box.maxY()),
          new Box(x, box.minY(), box.maxX(), box.maxY()),
          axis);
    }
    double y = box.minY() + CUT * box.height();
    return deal(
        new Box(box.minX(), box.minY(), box.maxX(), y),
        new Box(box.minX(), y, box.maxX(), box.maxY()),
        axis);
  }

  /** A cut that merely takes off empty ground leaves all the pairs, and is no worse for that. */
  private boolean crossesMany(Halves<T> halves) {
    return ((Tile<T>) halves.low).edgeCount() + ((Tile<T>) halves.high).edgeCount()
        > 1.15 * edgeCount();
  }

  /** Pairs of edges in the halves for each pair in the whole. */
  private double growth(Halves<T> halves) {
    double low = (double) ((Tile<T>) halves.low).edgeCount() / edgeCount();
    double high = (double) ((Tile<T>) halves.high).edgeCount() / edgeCount();
    return low * low + high * high;
  }
}
