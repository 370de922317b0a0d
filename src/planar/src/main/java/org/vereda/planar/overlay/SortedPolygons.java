package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Polygon;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.MortonOrder;
import org.vereda.planar.tiles.Parallel;

/** Polygons in an order in which neighbours stand near each other, cut into batches. */
final class SortedPolygons {
  private static final int POLYGONS_PER_TASK = 2048;

  private final List<Polygon> given;
  private final MortonOrder order;

  /** By place: the vertices of all polygons before it. */
  private final int[] verticesBefore;

  SortedPolygons(List<Polygon> given) {
    this.given = given;
    // One vertex says well enough where a polygon is, and spares a look at all the others.
    double[] corners = new double[4 * given.size()];
    int[] sizes = new int[given.size()];
    Parallel.inBatches(
        sizes.length,
        POLYGONS_PER_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            CoordinateSequence shell = PolygonReader.ring(given.get(i), 0);
            PolygonReader.check(shell.getX(0), shell.getY(0));
            new Box(shell.getX(0), shell.getY(0), shell.getX(0), shell.getY(0)).putAt(i, corners);
            sizes[i] = given.get(i).getNumPoints();
          }
        });
    order = new MortonOrder(corners);
    verticesBefore = new int[sizes.length + 1];
    for (int place = 0; place < sizes.length; place++) {
      verticesBefore[place + 1] = verticesBefore[place] + sizes[order.item(place)];
    }
  }

  int size() {
    return given.size();
  }

  Polygon get(int place) {
    return given.get(order.item(place));
  }

  int vertexCount(int from, int to) {
    return verticesBefore[to] - verticesBefore[from];
  }

  /** Where batches of about so many vertices start, and then where the last ends. */
  int[] batches(int vertices) {
    IntList starts = new IntList();
    starts.add(0);
    for (int place = 1, start = 0; place <= size(); place++) {
      if (place == size() || vertexCount(start, place) >= vertices) {
        starts.add(place);
        start = place;
      }
    }
    return starts.toArray();
  }

  /**
   * The polygons of some patches of neighbours, which do not depend on the order given.
   *
   * @param patchSize about how many polygons each has
   */
  List<Polygon> sample(int patches, int patchSize) {
    if (size() <= patches * patchSize) {
      return given;
    }
    List<Polygon> sample = new ArrayList<>();
    for (int patch = 0, end = 0; patch < patches; patch++) {
      int first = Math.max(end, order.afterTies(patch * (size() / patches)));
      end = order.afterTies(Math.min(size(), first + patchSize));
      for (int place = first; place < end; place++) {
        sample.add(get(place));
      }
    }
    return sample;
  }
}
