package org.vereda.terrain.cover;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vereda.terrain.tin.Tin;

/** The parts of a covered TIN that can be reached from each other, by open faces and roads. */
final class Islands {
  private final CoveredTin ground;
  private final int[] leaders;

  Islands(CoveredTin ground) {
    this.ground = ground;
    Tin tin = ground.tin();
    leaders = new int[tin.vertexCount()];
    Arrays.setAll(leaders, vertex -> vertex);
    for (int edge = 0; edge < tin.halfEdgeCount(); edge++) {
      if (!ground.friction().isBarrier(Tin.face(edge)) || ground.friction().isRoad(edge)) {
        leaders[leader(tin.origin(edge))] = leader(tin.target(edge));
      }
    }
  }

  long count() {
    return IntStream.range(0, ground.tin().faceCount())
        .filter(face -> !ground.friction().isBarrier(face))
        .map(this::ofFace)
        .distinct()
        .count();
  }

  boolean joins(double x, double y, double otherX, double otherY) {
    return ofFace(ground.tin().locate(x, y)) == ofFace(ground.tin().locate(otherX, otherY));
  }

  private int ofFace(int face) {
    return leader(ground.tin().corner(face, 0));
  }

  private int leader(int vertex) {
    if (leaders[vertex] != vertex) {
      leaders[vertex] = leader(leaders[vertex]);
    }
    return leaders[vertex];
  }
}
