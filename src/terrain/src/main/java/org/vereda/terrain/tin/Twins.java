package org.vereda.terrain.tin;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Pairs the half-edges of a mesh that run between the same two vertices. */
final class Twins {
  private Twins() {}

  static int[] of(int[] origins, int vertexCount, IntPredicate isWall) {
    int[] twins = new int[origins.length];
    Arrays.fill(twins, Tin.NONE);
    // Each vertex heads a list of the unpaired half-edges that join it to a higher vertex.
    int[] waiting = new int[vertexCount];
    Arrays.fill(waiting, Tin.NONE);
    int[] behind = new int[origins.length];
    for (int halfEdge = 0; halfEdge < origins.length; halfEdge++) {
      if (isWall.test(halfEdge)) {
        continue;
      }
      int from = origins[halfEdge];
      int to = origins[Tin.next(halfEdge)];
      int low = Math.min(from, to);
      int ahead = Tin.NONE;
      int other = waiting[low];
      while (other != Tin.NONE && (origins[other] != to || origins[Tin.next(other)] != from)) {
        ahead = other;
        other = behind[other];
      }
      if (other == Tin.NONE) {
        behind[halfEdge] = waiting[low];
        waiting[low] = halfEdge;
        continue;
      }
      twins[halfEdge] = other;
      twins[other] = halfEdge;
      if (ahead == Tin.NONE) {
        waiting[low] = behind[other];
      } else {
        behind[ahead] = behind[other];
      }
    }
    return twins;
  }
}
