package org.vereda.terrain.draft;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.tin.Tin;

/** The pieces that borders divide a draft into. Each is one kind of ground, so one point tells. */
public final class Patches {
  /** A face this many reaches wide has its centre well clear of any border that was bent. */
  private static final double WIDE = 1000;

  private Patches() {}

  /**
   * Gives each face the value of its patch.
   *
   * @param value asked once a patch, at the x and y of a point well inside it
   */
  public static double[] paint(MutableTin draft, DoubleBinaryOperator value, Progress progress) {
    double[] values = new double[draft.faceCount()];
    BitSet seen = new BitSet(values.length);
    IntList patch = new IntList();
    int patches = 0;
    for (int seed = 0; seed < values.length; seed = seen.nextClearBit(seed)) {
      if (patches++ % 1024 == 0) {
        progress.report((double) seed / values.length);
      }
      flood(draft, seed, seen, patch);
      Coordinate centre = draft.centre(widest(draft, patch));
      double found = value.applyAsDouble(centre.x, centre.y);
      for (int i = 0; i < patch.size(); i++) {
        values[patch.get(i)] = found;
      }
    }
    return values;
  }

  private static void flood(MutableTin draft, int seed, BitSet seen, IntList patch) {
    patch.clear();
    patch.add(seed);
    seen.set(seed);
    for (int i = 0; i < patch.size(); i++) {
      for (int edge = 3 * patch.get(i), end = edge + 3; edge < end; edge++) {
        int twin = draft.twin(edge);
        if (twin != NONE && (draft.label(edge) & Label.BORDER) == 0 && !seen.get(Tin.face(twin))) {
          seen.set(Tin.face(twin));
          patch.add(Tin.face(twin));
        }
      }
    }
  }

  private static int widest(MutableTin draft, IntList patch) {
    int widest = patch.get(0);
    double most = 0;
    for (int i = 0; i < patch.size() && most < WIDE * draft.reach(); i++) {
      double width = draft.width(patch.get(i));
      if (width > most) {
        most = width;
        widest = patch.get(i);
      }
    }
    return widest;
  }
}
