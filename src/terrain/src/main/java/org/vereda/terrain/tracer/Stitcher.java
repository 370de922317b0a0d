package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.noding.FastNodingValidator;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;
import org.vereda.Progress;

/**
 * Merges borders that are apart on the surface but together on the map: the two sides of a wall,
 * and those in a face that is thinner than rounding.
 *
 * <p>It uses JTS's noders, which carry a label and heights along open lines. Ours takes only rings.
 */
final class Stitcher {
  private Stitcher() {}

  /**
   * Borders that meet only at their ends, and agree on the label of all that they enclose.
   *
   * @param blur the distance within which two points are one: a power of two
   */
  static List<Border> stitch(List<Border> loose, double blur, Progress progress) {
    List<Border> borders = BorderChains.join(loose.stream());
    progress.report(0.2);
    // Most terrains have no wall and no sliver, and asking is much quicker than merging.
    if (!ProximityCheck.isAnywhere(lines(borders), 2 * blur)) {
      return borders;
    }
    borders = node(borders, new SnappingNoder(blur));
    progress.report(0.6);
    CoincidentBorders coincident = new CoincidentBorders(borders);
    if (!new FastNodingValidator(lines(coincident.courses())).isValid()) {
      // Snapping moves few vertices, but can fail in a cluster. Rounding moves all, and cannot.
      coincident =
          new CoincidentBorders(
              node(borders, new SnapRoundingNoder(new PrecisionModel(0.25 / blur))));
    }
    progress.report(0.8);
    return BorderChains.join(coincident.merge().stream());
  }

  private static List<NodedSegmentString> lines(List<Border> borders) {
    return borders.stream().map(border -> new NodedSegmentString(border.points(), border)).toList();
  }

  private static List<Border> node(List<Border> borders, Noder noder) {
    noder.computeNodes(lines(borders));
    List<Border> noded = new ArrayList<>();
    for (Object item : noder.getNodedSubstrings()) {
      SegmentString line = (SegmentString) item;
      Border whole = (Border) line.getData();
      Coordinate[] points = CoordinateArrays.removeRepeatedPoints(line.getCoordinates());
      if (points.length > 1) {
        noded.add(new Border(points, whole.left(), whole.right()));
      }
    }
    return noded;
  }
}
