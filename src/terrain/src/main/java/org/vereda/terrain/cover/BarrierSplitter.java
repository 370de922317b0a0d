package org.vereda.terrain.cover;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Tin;

/**
 * Makes barriers tight. A path may pass between any faces that share a vertex, so each open sector
 * at a barrier gets its own copy of it. Sectors that a road leads into share one: that is a gate.
 *
 * <p>A road along a wall has a lane on either side. It opens the wall only if roads lead onto both
 * lanes, and then only where they join it. See {@link Fan} for the words.
 */
final class BarrierSplitter {
  private final MutableTin draft;
  private final int[] corners;
  private final BitSet walls = new BitSet();
  private final Fan fan;

  /** The lanes that some road leads onto. */
  private final BitSet served = new BitSet();

  /** The vertex that each new one is a copy of. */
  private final IntList copied = new IntList();

  /** Takes the {@linkplain Barriers code} of each face, and the lanes that are served elsewhere. */
  BarrierSplitter(MutableTin draft, double[] codes, ServedLanes elsewhere, Progress progress) {
    this.draft = draft;
    corners = draft.corners();
    BitSet barriers = new BitSet();
    for (int face = 0; face < codes.length; face++) {
      if (Barriers.isBarrier(codes[face])) {
        barriers.set(face);
      }
    }
    fan = new Fan(draft, barriers, walls);
    BitSet vertices = findWalls(codes);
    serveLanes(elsewhere);
    int done = 0;
    for (int at = vertices.nextSetBit(0); at >= 0; at = vertices.nextSetBit(at + 1)) {
      if (done++ % 4096 == 0) {
        progress.report((double) at / draft.vertexCount());
      }
      separate(at);
    }
  }

  IntStream servedLanes() {
    return served.stream();
  }

  int origin(int edge) {
    return corners[edge];
  }

  boolean isUnjoined(int edge) {
    return draft.twin(edge) == NONE || walls.get(edge);
  }

  double[] coordinates() {
    double[] xyz = draft.coordinates(copied.size());
    for (int copy = 0; copy < copied.size(); copy++) {
      System.arraycopy(xyz, 3 * copied.get(copy), xyz, 3 * (draft.vertexCount() + copy), 3);
    }
    return xyz;
  }

  /** Marks the walls, and returns the vertices on them and on the outlines of barriers. */
  private BitSet findWalls(double[] codes) {
    BitSet vertices = new BitSet();
    for (int edge = 0; edge < corners.length; edge++) {
      int twin = draft.twin(edge);
      if (twin < edge) {
        continue;
      }
      int openSides = (fan.isBarrier(edge) ? 0 : 1) + (fan.isBarrier(twin) ? 0 : 1);
      // An outline with open ground on both sides is a polygon too thin to have an inside.
      int barring = openSides == 2 ? Label.WALL | Label.SHORE : openSides == 1 ? Label.WALL : 0;
      boolean isWall = (draft.label(edge) & barring) != 0;
      if (isWall) {
        walls.set(edge);
        walls.set(twin);
      }
      boolean porous =
          codes[Tin.face(edge)] == Barriers.POROUS || codes[Tin.face(twin)] == Barriers.POROUS;
      if (isWall || (openSides == 1 && !porous)) {
        vertices.set(draft.origin(edge));
        vertices.set(draft.origin(twin));
      }
    }
    return vertices;
  }

  private void serveLanes(ServedLanes elsewhere) {
    IntList pending = new IntList();
    for (int lane : walls.stream().filter(fan::isLane).toArray()) {
      pending.add(draft.origin(lane));
      if (elsewhere.includes(
          draft.position(draft.origin(lane)), draft.position(draft.target(lane)))) {
        serve(lane, pending);
      }
    }
    while (!pending.isEmpty()) {
      fan.moveTo(pending.removeLast());
      // Round the free end of a wall both lanes are reached without a gate.
      if (fan.side(fan.size() - 1) == 0) {
        continue;
      }
      BitSet sides = servedSides();
      BitSet laneless = fan.sidesWith(fan::isRoadOffWall);
      laneless.andNot(fan.sidesWith(fan::isLane));
      for (int i = 0; i < fan.size(); i++) {
        // A road that arrives through another wall belongs to neither lane, and so to both.
        if (sides.get(fan.side(i)) || !laneless.isEmpty()) {
          serve(fan.spoke(i), pending);
          serve(Tin.previous(fan.spoke(i)), pending);
        }
      }
    }
  }

  private void serve(int edge, IntList pending) {
    if (fan.isLane(edge) && !served.get(edge)) {
      served.set(edge);
      pending.add(draft.origin(edge));
      pending.add(draft.target(edge));
    }
  }

  private BitSet servedSides() {
    return fan.sidesWith(edge -> fan.isRoadOffWall(edge) || served.get(edge));
  }

  private void separate(int vertex) {
    fan.moveTo(vertex);
    int size = fan.size();
    BitSet onRoad = fan.sectorsWith(fan::isRoad);
    BitSet gate = fan.sidesWith(fan::isRoadOffWall).isEmpty() ? new BitSet() : servedSides();
    // A bridge that ends exactly on the bank leads onto it.
    BitSet banks = fan.sidesWith(fan::isRoad);
    banks.andNot(fan.sidesWith(edge -> fan.isRoad(edge) && !fan.isBarrier(edge)));
    // One place for each sector, one for each side's roads, and one for the gate.
    int[] copies = new int[2 * size + 1];
    Arrays.fill(copies, NONE);
    boolean first = true;
    for (int i = 0; i < size; i++) {
      int group = fan.sector(i);
      if (onRoad.get(group) || banks.get(fan.side(i))) {
        group = gate.get(fan.side(i)) ? 2 * size : size + fan.side(i);
      } else if (fan.isBarrier(fan.spoke(i))) {
        corners[fan.spoke(i)] = vertex;
        continue;
      }
      if (copies[group] == NONE) {
        copies[group] = first ? vertex : copy(vertex);
        first = false;
      }
      corners[fan.spoke(i)] = copies[group];
    }
  }

  private int copy(int vertex) {
    copied.add(vertex);
    return draft.vertexCount() + copied.size() - 1;
  }
}
