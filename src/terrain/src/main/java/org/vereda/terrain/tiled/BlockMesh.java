package org.vereda.terrain.tiled;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vereda.GroundScale;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.SteinerPoints;
import org.vereda.terrain.wavefront.Wavefront;

/**
 * The mesh of a block, with the wavefront's nodes on it.
 *
 * @param own the block's number for each of those nodes
 */
record BlockMesh(CoveredTin ground, SteinerPoints nodes, IntUnaryOperator own, GroundScale scale) {
  Terrain terrain(CostModel model) {
    return Terrain.of(ground.tin(), model, ground.friction(), scale);
  }

  /** A wavefront that holds a block's labels. */
  Wavefront front(Block block, byte @Nullable [] labels, CostModel model) {
    Wavefront front = new Wavefront(terrain(model), nodes, List.of());
    for (int node = 0; labels != null && node < nodes.count(); node++) {
      int number = own.applyAsInt(node);
      double derivative = Double.NaN;
      if (!nodes.isVertex(node)) {
        Leg edge = Leg.of(ground.tin(), nodes.owner(node));
        double along =
            Math.abs(edge.dx()) > Math.abs(edge.dy())
                ? edge.dx() / block.edgeX(number)
                : edge.dy() / block.edgeY(number);
        derivative = block.derivative(labels, number) * along;
      }
      front.label(node, block.cost(labels, number), derivative);
    }
    return front;
  }

  /** A face at a node that a path can be on: open ground, or else the side of a road. */
  int usableFace(int node) {
    int[] found = {Tin.NONE};
    nodes.forEachFace(
        node,
        face -> {
          if (!ground.friction().isBarrier(face)
              || (found[0] == Tin.NONE && hasRoadAt(face, node))) {
            found[0] = face;
          }
        });
    return found[0];
  }

  private boolean hasRoadAt(int face, int node) {
    Tin tin = ground.tin();
    for (int corner = 0; corner < 3; corner++) {
      int edge = Tin.halfEdge(face, corner);
      boolean holds =
          nodes.isVertex(node)
              ? tin.origin(edge) == node || tin.target(edge) == node
              : nodes.owner(node) == edge || nodes.owner(node) == tin.twin(edge);
      if (holds && ground.friction().isRoad(edge)) {
        return true;
      }
    }
    return false;
  }
}
