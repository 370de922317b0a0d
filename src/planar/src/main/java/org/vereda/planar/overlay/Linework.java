package org.vereda.planar.overlay;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.vereda.Progress;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.noding.SnapNoder;
import org.vereda.planar.tiles.Parallel;

/**
 * The boundaries of many regions, and perhaps some lines, noded together.
 *
 * @param sources by segment, the number of the region on its left or of the line that it is part
 *     of. Lines are numbered after regions. The numbers never fall, and a line's segments are in
 *     order.
 */
record Linework(Segments segments, int[] sources) {
  private static final int REGIONS_PER_TASK = 64;

  static Linework of(
      List<Overlay> regions,
      List<Geometry> lines,
      double gridSize,
      IntConsumer meter,
      Progress progress) {
    Segments[] all = new Segments[regions.size() + lines.size()];
    Parallel.inBatches(
        all.length,
        Math.min(REGIONS_PER_TASK, 1 + all.length / 16),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double share = 0.4 * i / all.length;
            progress.report(share);
            all[i] =
                i < regions.size()
                    ? regions.get(i).withProgress(progress.part(share, share)).pieces(meter)
                    : edges(lines.get(i - regions.size()));
          }
        });
    Segments given = Segments.concatenate(Arrays.asList(all));
    int[] sources = new int[given.size()];
    for (int i = 0, at = 0; i < all.length; at += all[i++].size()) {
      Arrays.fill(sources, at, at + all[i].size(), i);
    }
    // A vertex on a neighbour's edge must become the neighbour's too before either moves to the
    // grid.
    Linework noded =
        new Linework(given, sources)
            .after(SnapNoder.node(given, 0, meter, progress.part(0.4, 0.8)));
    return gridSize == 0
        ? noded
        : noded.after(
            SnapNoder.nodeOnGrid(noded.segments, gridSize, none -> {}, progress.part(0.8, 1)));
  }

  private Linework after(SnapNoder.Noded noded) {
    int[] traced = new int[noded.segments().size()];
    Arrays.setAll(traced, segment -> sources[noded.sources().get(segment)]);
    return new Linework(noded.segments(), traced);
  }

  private static Segments edges(Geometry lines) {
    Segments edges = new Segments(lines.getNumPoints());
    for (Object line : LinearComponentExtracter.getLines(lines)) {
      Coordinate[] points = ((LineString) line).getCoordinates();
      for (int i = 0; i < points.length; i++) {
        PolygonReader.check(points[i].x, points[i].y);
        if (i > 0 && !points[i].equals2D(points[i - 1])) {
          edges.add(points[i - 1].x, points[i - 1].y, points[i].x, points[i].y);
        }
      }
    }
    return edges;
  }
}
