package org.vereda.planar.dissolve;

import java.io.Serializable;
import java.util.Map;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * For each tile, a box round it whose geometries decide how its ground is rounded to a grid.
 *
 * <p>Where a rounded edge runs depends on its two ends and on all that comes near it on the way. So
 * a halo is widened to hold the whole of each edge that meets it.
 */
public final class Halos implements Serializable {
  /** Once for the edges in a tile, and once for those that rounding may push across them. */
  public static final int WIDENINGS = 2;

  private static final long serialVersionUID = 1;

  /** How far rounding is taken to move an edge. */
  private static final int CELLS = 4;

  private final Envelope[] boxes;
  private final double margin;
  private final STRtree index = new STRtree();

  private Halos(Envelope[] boxes, double margin) {
    this.boxes = boxes;
    this.margin = margin;
    for (int tile = 0; tile < boxes.length; tile++) {
      boxes[tile].expandBy(margin);
      index.insert(boxes[tile], tile);
    }
    index.build();
  }

  /** The narrowest. Without a grid they need no widening. */
  public static Halos of(Tiling tiling, double gridSize) {
    Envelope[] boxes = new Envelope[tiling.size()];
    for (int tile = 0; tile < boxes.length; tile++) {
      boxes[tile] = tiling.box(tile).copy();
    }
    return new Halos(boxes, CELLS * gridSize + tiling.tolerance());
  }

  public void forEachTile(Envelope box, IntConsumer action) {
    index.query(box, tile -> action.accept((Integer) tile));
  }

  /** Adds, by tile, the edges of a geometry that meet its halo. */
  public void addEdges(Geometry geometry, Map<Integer, Envelope> edges) {
    for (Object ring : LinearComponentExtracter.getLines(geometry)) {
      Envelope around = ((LineString) ring).getEnvelopeInternal();
      forEachTile(
          around,
          tile -> {
            if (!boxes[tile].covers(around)) {
              Envelope all = edges.computeIfAbsent(tile, key -> new Envelope());
              Coordinate[] points = ((LineString) ring).getCoordinates();
              for (int i = 1; i < points.length; i++) {
                if (boxes[tile].intersects(points[i - 1], points[i])) {
                  all.expandToInclude(new Envelope(points[i - 1], points[i]));
                }
              }
            }
          });
    }
  }

  /** The halos that hold what {@link #addEdges} found in all the geometries. */
  public Halos widened(Map<Integer, Envelope> edges) {
    Envelope[] wider = new Envelope[boxes.length];
    for (int tile = 0; tile < boxes.length; tile++) {
      wider[tile] = boxes[tile].copy();
      wider[tile].expandToInclude(edges.getOrDefault(tile, boxes[tile]));
    }
    return new Halos(wider, margin);
  }
}
