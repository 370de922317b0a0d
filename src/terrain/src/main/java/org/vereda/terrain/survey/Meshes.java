package org.vereda.terrain.survey;

import static org.vereda.terrain.tin.Tin.NONE;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vereda.BadInputException;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.delaunay.SpatialOrder;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Tin;

/**
 * From a TIN to a draft and back. Faces come out along a Hilbert curve and vertices in the order of
 * their first use, since searches run fastest where neighbours are near in memory.
 */
final class Meshes {
  private Meshes() {}

  /** A draft with that label on every edge, and a border wherever the friction changes. */
  static MutableTin draft(CoveredTin ground, int label) {
    Friction friction = ground.friction();
    if (friction.hasRoads()) {
      throw new BadInputException("the terrain has roads. Revise it before its cover is cut in.");
    }
    MutableTin draft = new MutableTin(ground.tin(), label);
    for (int edge = 0; edge < 3 * draft.faceCount(); edge++) {
      int twin = draft.twin(edge);
      if (twin != NONE && friction.ofFace(Tin.face(edge)) != friction.ofFace(Tin.face(twin))) {
        draft.mark(edge, Label.BORDER);
      }
    }
    return draft;
  }

  /** A draft whose faces keep the friction of those that they were cut from. */
  static CoveredTin finish(MutableTin draft, Friction ofSource) {
    return finish(draft, face -> ofSource.ofFace(draft.parent(face)));
  }

  /** The faces of a draft whose friction is not NaN. */
  static CoveredTin finish(MutableTin draft, IntToDoubleFunction friction) {
    double[] xyz = draft.coordinates(0);
    int[] corners = draft.corners();
    int[] faces =
        order(xyz, corners).filter(face -> !Double.isNaN(friction.applyAsDouble(face))).toArray();
    return new CoveredTin(
        select(xyz, corners, faces),
        Friction.ofFaces(Arrays.stream(faces).mapToDouble(friction).toArray()));
  }

  static Tin ordered(double[] xyz, int[] corners) {
    return select(xyz, corners, order(xyz, corners).toArray());
  }

  private static IntStream order(double[] xyz, int[] corners) {
    double[] x = new double[corners.length / 3];
    double[] y = new double[x.length];
    for (int corner = 0; corner < corners.length; corner++) {
      x[corner / 3] += xyz[3 * corners[corner]];
      y[corner / 3] += xyz[3 * corners[corner] + 1];
    }
    return Arrays.stream(SpatialOrder.of(x, y));
  }

  private static Tin select(double[] xyz, int[] corners, int[] faces) {
    int[] renumbered = new int[xyz.length / 3];
    Arrays.fill(renumbered, NONE);
    DoubleList used = new DoubleList();
    int[] selected = new int[3 * faces.length];
    for (int corner = 0; corner < selected.length; corner++) {
      int vertex = corners[3 * faces[corner / 3] + corner % 3];
      if (renumbered[vertex] == NONE) {
        renumbered[vertex] = used.size() / 3;
        for (int axis = 0; axis < 3; axis++) {
          used.add(xyz[3 * vertex + axis]);
        }
      }
      selected[corner] = renumbered[vertex];
    }
    return Tin.of(used.toArray(), selected);
  }
}
