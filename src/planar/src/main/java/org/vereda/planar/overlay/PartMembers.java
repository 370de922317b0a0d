package org.vereda.planar.overlay;

import java.util.List;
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

  /** By part: the positions of its members, in order. One that lies in several parts is in each. */
  public static int[][] of(MultiPolygon union, List<Overlay> members, Progress progress) {
    Geometry[] covered = new Geometry[members.size()];
    double[] boxes = new double[4 * covered.length];
    Parallel.inBatches(
        covered.length,
        PER_TASK,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            progress.report(0.5 * i / covered.length);
            covered[i] = members.get(i).polygons();
            Box.of(covered[i].getEnvelopeInternal()).putAt(i, boxes);
          }
        });
    BoxIndex index = new BoxIndex(boxes);
    int[][] found = new int[union.getNumGeometries()][];
    Parallel.inBatches(
        found.length,
        PER_TASK,
        (from, to) -> {
          for (int part = from; part < to; part++) {
            double share = 0.5 + 0.5 * part / found.length;
            RelateNG relate = RelateNG.prepare(union.getGeometryN(part));
            IntStream.Builder inside = IntStream.builder();
            index.forEach(
                Box.of(union.getGeometryN(part).getEnvelopeInternal()),
                member -> {
                  progress.report(share);
                  if (relate.evaluate(
                      covered[member], IntersectionMatrixPattern.INTERIOR_INTERSECTS)) {
                    inside.add(member);
                  }
                });
            found[part] = inside.build().sorted().toArray();
          }
        });
    return found;
  }
}
