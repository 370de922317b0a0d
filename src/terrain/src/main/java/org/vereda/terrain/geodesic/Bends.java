package org.vereda.terrain.geodesic;

import org.vereda.planar.collect.DoubleList;
import org.vereda.terrain.tin.Tin;

/**
 * Starts the wave of a settled vertex. A shortest path leaves at least a straight angle of ground
 * on both of its sides, so the wave fills only the shadow behind a saddle or an obstacle.
 */
final class Bends {
  /** The angle that a wall, a hole or a barrier counts as: too wide to cut a corner through. */
  private static final double OBSTACLE = 2 * Math.PI;

  private final Tin tin;
  private final Unfolding unfolding;
  private final Sources sources;
  private final WindowFront front;
  private final Wave wave = new Wave();

  /** For each face round the vertex, the angles at which it starts and ends. */
  private final DoubleList angles = new DoubleList();

  Bends(Unfolding unfolding, Sources sources, WindowFront front) {
    this.unfolding = unfolding;
    this.sources = sources;
    this.front = front;
    tin = unfolding.tin;
  }

  void radiate(int vertex) {
    int first = sources.backEdge(vertex);
    double around = measureFan(first);
    if (around - 2 * Math.PI <= Windows.FLAT) {
      return;
    }
    double shadowStart = sources.backAngle(vertex) + Math.PI;
    double shadowEnd = shadowStart + around - 2 * Math.PI;
    // On the second turn come the faces that lie just clockwise of the way back.
    for (double turn = 0; turn < shadowEnd; turn += around) {
      for (int i = 0, edge = first; i < angles.size(); i += 2, edge = tin.nextAround(edge)) {
        double start = turn + angles.get(i);
        double end = turn + angles.get(i + 1);
        if (start < shadowEnd && end > shadowStart && unfolding.isOpen(Tin.face(edge))) {
          int facing = Tin.next(edge);
          wave.set(
              vertex,
              false,
              unfolding.apexX(facing),
              unfolding.apexY(facing),
              sources.distance(vertex));
          front.leave(
              facing,
              wave,
              shadowStart <= start ? 0 : hit(shadowStart - start),
              shadowEnd >= end ? unfolding.length(facing) : hit(shadowEnd - start));
        }
      }
    }
  }

  private double measureFan(int first) {
    angles.clear();
    double around = 0;
    int edge = first;
    do {
      angles.add(around);
      around += unfolding.angle(edge);
      angles.add(around);
      around += unfolding.exit(Tin.previous(edge)) == Tin.NONE ? OBSTACLE : 0;
      edge = tin.nextAround(edge);
    } while (edge != first);
    return around;
  }

  /** Where a ray meets the facing edge, at an angle anticlockwise of the ray to its origin. */
  private double hit(double angle) {
    double cosine = Math.cos(angle);
    double sine = Math.sin(angle);
    return wave.x - wave.y * (wave.x * cosine - wave.y * sine) / (wave.x * sine + wave.y * cosine);
  }
}
