package org.vereda.planar.overlay;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.operation.relateng.IntersectionMatrixPattern;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.tiles.Box;
import org.vereda.planar.tiles.BoxIndex;
import org.vereda.planar.tiles.Parallel;

/** Finds which geometries cover ground in each connected part of their union. */
@Internal
public final class PartMembers {
  private static final int PER_TASK = 256;

  private PartMembers() {}

  /**
   * By part: the positions of its members, in order. One that lies in several parts is in each.
   *
   * @param isRounded whether the union is on a grid, where a part may cover no ground of any member
   */
  public static int[][] of(
      MultiPolygon union,
      List<Geometry> members,
      FillRule fillRule,
      boolean isRounded,
      Progress progress) {
    BoxIndex index = new BoxIndex(PolygonReader.boxes(members));
    Map<Integer, Geometry> covered = new ConcurrentHashMap<>();
    int[][] found = new int[union.getNumGeometries()][];
    Parallel.inBatches(
        found.length,
        PER_TASK,
        (from, to) -> {
          for (int part = from; part < to; part++) {
            double share = (double) part / found.length;
            progress.report(share);
            IntStream.Builder near = IntStream.builder();
            index.forEach(Box.of(union.getGeometryN(part).getEnvelopeInternal()), near);
            found[part] = near.build().sorted().toArray();
            if (found[part].length > 1 || isRounded) {
              RelateNG relate = RelateNG.prepare(union.getGeometryN(part));
              found[part] =
                  Arrays.stream(found[part])
                      .filter(
                          member -> {
                            progress.report(share);
                            Geometry ground =
                                covered.computeIfAbsent(
                                    member,
                                    it ->
                                        Overlay.of(members.subList(it, it + 1))
                                            .withFillRule(fillRule)
                                            .polygons());
                            return relate.evaluate(
                                ground, IntersectionMatrixPattern.INTERIOR_INTERSECTS);
                          })
                      .toArray();
            }
          }
        });
    return found;
  }
}
