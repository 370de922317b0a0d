package org.vereda.planar.classic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;

/**
 * Shamos and Hoey's divide and conquer. The closest pair lies in the left half, in the right half,
 * or across a strip between them in which each point has only a few others near it in y.
 */
final class NearestPairSearch {
  /** The points, their order and the strip, as measured. */
  static final long BYTES_PER_VERTEX = 170;

  private record Site(double x, double y, double z, int index) {}

  private final Site[] sites;
  private final Site[] scratch;
  private final NearestPair.Metric metric;
  private final Progress progress;
  private NearestPair best;
  private int comparisons;

  NearestPairSearch(List<Coordinate> points, NearestPair.Metric metric, Progress progress) {
    this.metric = metric;
    this.progress = progress;
    // A strip holds few points only if the axis that it ignores has the least spread.
    int[] axes =
        IntStream.range(0, 3)
            .boxed()
            .sorted(Comparator.comparingDouble(axis -> -spread(points, axis)))
            .mapToInt(axis -> axis)
            .toArray();
    sites = new Site[points.size()];
    Arrays.setAll(sites, i -> site(points.get(i), axes, i));
    scratch = new Site[sites.length];
    best = new NearestPair(0, 1, metric.between(0, 1));
  }

  NearestPair run() {
    Arrays.sort(sites, this::compareByX);
    // Made anew in this order, neighbours lie together in memory.
    Arrays.setAll(sites, i -> new Site(sites[i].x, sites[i].y, sites[i].z, sites[i].index));
    search(0, sites.length);
    return best;
  }

  private int compareByX(Site a, Site b) {
    if (++comparisons % (1 << 16) == 0) {
      progress.report(0);
    }
    return Double.compare(a.x, b.x);
  }

  /** Takes a range sorted by x, and leaves it sorted by y. */
  private void search(int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    double divide = sites[middle].x;
    search(from, middle);
    search(middle, to);
    mergeByY(from, middle, to);
    int inStrip = 0;
    for (int i = from; i < to; i++) {
      Site site = sites[i];
      if (Math.abs(site.x - divide) < best.distance()) {
        for (int j = inStrip - 1; j >= 0 && site.y - scratch[j].y < best.distance(); j--) {
          consider(site, scratch[j]);
        }
        scratch[inStrip++] = site;
      }
    }
    if (to - from > 4096) {
      progress.report((double) to / sites.length);
    }
  }

  private void mergeByY(int from, int middle, int to) {
    System.arraycopy(sites, from, scratch, from, middle - from);
    for (int left = from, right = middle, next = from; left < middle; next++) {
      sites[next] =
          right < to && sites[right].y < scratch[left].y ? sites[right++] : scratch[left++];
    }
  }

  private void consider(Site a, Site b) {
    if (Math.abs(a.x - b.x) < best.distance() && Math.abs(a.z - b.z) < best.distance()) {
      double distance = metric.between(a.index, b.index);
      if (distance < best.distance()) {
        best = new NearestPair(Math.min(a.index, b.index), Math.max(a.index, b.index), distance);
      }
    }
  }

  private static Site site(Coordinate point, int[] axes, int index) {
    return new Site(
        point.getOrdinate(axes[0]), point.getOrdinate(axes[1]), point.getOrdinate(axes[2]), index);
  }

  private static double spread(List<Coordinate> points, int axis) {
    var range = points.stream().mapToDouble(point -> point.getOrdinate(axis)).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
