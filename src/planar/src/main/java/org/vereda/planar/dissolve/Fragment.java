package org.vereda.planar.dissolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.vereda.Progress;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Operation;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.PartMembers;
import org.vereda.planar.tiles.Box;

/**
 * A connected piece of a union within one tile. With no seams it is a whole part.
 *
 * @param members the positions of the tile's polygons that cover ground in it
 */
public record Fragment(long id, Polygon shape, List<Seam> seams, int[] members) {
  /**
   * The fragments of one tile, from all geometries whose boxes meet it. The tile is an operand of
   * the exact overlay, so an edge meets a cut at the same point from both sides.
   */
  static List<Fragment> of(
      Tiling tiling,
      int tile,
      List<Geometry> geometries,
      FillRule fillRule,
      int minDepth,
      long firstId) {
    if (geometries.size() < minDepth) {
      return List.of();
    }
    Envelope box = tiling.box(tile);
    List<Geometry> frame =
        Collections.nCopies(minDepth, geometries.get(0).getFactory().toGeometry(box));
    MultiPolygon union =
        Overlay.of(geometries, Operation.INTERSECTION, frame)
            .withFillRule(fillRule)
            .withMinDepth(minDepth)
            .polygons(found -> {}, tiling.ulp());
    int[][] members =
        PartMembers.of(union, geometries, fillRule, /* isRounded= */ false, Progress.NONE);
    List<Fragment> fragments = new ArrayList<>();
    for (int part = 0; part < members.length; part++) {
      Polygon shape = (Polygon) union.getGeometryN(part);
      fragments.add(
          new Fragment(
              firstId + part,
              shape,
              seams(firstId + part, shape, Box.of(box), tiling.tolerance()),
              members[part]));
    }
    return fragments;
  }

  /** The part that some fragments make, without the vertices that the cuts put into its edges. */
  static MultiPolygon join(Tiling tiling, List<Geometry> shapes, List<Seam> seams) {
    Set<Coordinate> cutPoints = new HashSet<>();
    seams.stream().map(Seam::edge).forEach(edge -> Collections.addAll(cutPoints, edge.p0, edge.p1));
    Geometry mended =
        new GeometryEditor()
            .edit(
                Overlay.of(shapes).polygons(found -> {}, tiling.ulp()),
                new GeometryEditor.CoordinateOperation() {
                  @Override
                  public Coordinate[] edit(Coordinate[] ring, Geometry unused) {
                    return without(cutPoints, ring, tiling.tolerance());
                  }
                });
    return Overlay.of(List.of(mended)).polygons(found -> {}, tiling.ulp());
  }

  /** A corner that happens to lie on a cut stays. */
  private static Coordinate[] without(
      Set<Coordinate> cutPoints, Coordinate[] ring, double tolerance) {
    int size = ring.length - 1;
    CoordinateList kept = new CoordinateList();
    for (int i = 0; i < size; i++) {
      if (!cutPoints.contains(ring[i])
          || Distance.pointToSegment(ring[i], ring[(i + size - 1) % size], ring[i + 1])
              > tolerance) {
        kept.add(ring[i]);
      }
    }
    if (kept.size() < 3) {
      return ring;
    }
    kept.closeRing();
    return kept.toCoordinateArray();
  }

  private static List<Seam> seams(long id, Polygon shape, Box tile, double tolerance) {
    List<Seam> seams = new ArrayList<>(0);
    Coordinate[] shell = shape.getExteriorRing().getCoordinates();
    for (int side = 0; side < 4; side++) {
      int axis = side % 2;
      double cut = side < 2 ? tile.min(axis) : tile.max(axis);
      for (int i = 1; i < shell.length; i++) {
        if (Math.abs(shell[i - 1].getOrdinate(axis) - cut) <= tolerance
            && Math.abs(shell[i].getOrdinate(axis) - cut) <= tolerance) {
          double start = shell[i - 1].getOrdinate(1 - axis);
          double end = shell[i].getOrdinate(1 - axis);
          seams.add(new Seam(id, axis, cut, Math.min(start, end), Math.max(start, end), side < 2));
        }
      }
    }
    return seams;
  }
}
