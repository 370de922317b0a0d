package org.vereda.terrain.cover;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Tin;

/**
 * The faces round one vertex, anticlockwise, each named by its spoke.
 *
 * <p>They fall into sectors, which end at walls and where open ground meets a barrier. Sectors make
 * up sides, which end at walls too; but where a road runs on along a wall, only that wall counts,
 * since the road passes through the others. A lane is one half of an edge that is wall and road.
 */
final class Fan {
  private final MutableTin draft;
  private final BitSet barriers;
  private final BitSet walls;

  private final IntList spokes = new IntList();
  private final IntList sectors = new IntList();
  private final IntList sides = new IntList();

  Fan(MutableTin draft, BitSet barriers, BitSet walls) {
    this.draft = draft;
    this.barriers = barriers;
    this.walls = walls;
  }

  void moveTo(int vertex) {
    int lanes = 0;
    for (int spoke = draft.firstSpoke(vertex); spoke != NONE; spoke = draft.nextAround(spoke)) {
      lanes += isLane(spoke) ? 1 : 0;
    }
    boolean through = lanes > 1;
    int first = draft.firstSpoke(vertex);
    for (int spoke = first; spoke != NONE; spoke = draft.nextAround(spoke)) {
      if (!opensSide(first, through) && (opensSide(spoke, through) || opensSector(spoke))) {
        first = spoke;
      }
    }
    spokes.clear();
    sectors.clear();
    sides.clear();
    int sector = 0;
    int side = 0;
    int spoke = first;
    while (true) {
      spokes.add(spoke);
      sectors.add(sector);
      sides.add(side);
      spoke = draft.twin(Tin.previous(spoke));
      if (spoke == NONE || spoke == first) {
        return;
      }
      sector += opensSector(spoke) ? 1 : 0;
      side += opensSide(spoke, through) ? 1 : 0;
    }
  }

  private boolean opensSide(int spoke, boolean through) {
    return draft.twin(spoke) == NONE || (through ? isLane(spoke) : walls.get(spoke));
  }

  private boolean opensSector(int spoke) {
    return walls.get(spoke) || isBarrier(spoke) != isBarrier(draft.twin(spoke));
  }

  int size() {
    return spokes.size();
  }

  int spoke(int i) {
    return spokes.get(i);
  }

  int sector(int i) {
    return sectors.get(i);
  }

  int side(int i) {
    return sides.get(i);
  }

  boolean isBarrier(int edge) {
    return barriers.get(Tin.face(edge));
  }

  boolean isRoad(int edge) {
    return Label.rank(draft.label(edge)) > 0;
  }

  boolean isLane(int edge) {
    return isRoad(edge) && walls.get(edge);
  }

  boolean isRoadOffWall(int edge) {
    return isRoad(edge) && !walls.get(edge);
  }

  /** The sides that have such an edge at the vertex. */
  BitSet sidesWith(IntPredicate test) {
    return groupsWith(sides, test);
  }

  /** The sectors that have such an edge at the vertex. */
  BitSet sectorsWith(IntPredicate test) {
    return groupsWith(sectors, test);
  }

  private BitSet groupsWith(IntList groups, IntPredicate test) {
    BitSet found = new BitSet();
    for (int i = 0; i < size(); i++) {
      if (test.test(spoke(i)) || test.test(Tin.previous(spoke(i)))) {
        found.set(groups.get(i));
      }
    }
    return found;
  }
}
