package org.vereda.planar.buffer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.GroundScale;
import org.vereda.planar.circles.Deviation;

/**
 * One anticlockwise ring around a line: up its right side, and back down the other. On the inside
 * of a bend it goes in to the vertex and out again. It is then the sum of a rectangle for each edge
 * and a sector for each bend and end, and so winds around exactly the points within the distance.
 */
final class OffsetRing {
  private static final double QUARTER = Math.PI / 2;
  private static final int MOST_HALVINGS = 16;

  /** Halving goes by one point in the middle, which an S-bend in a long edge would hide from. */
  private static final double LONGEST_CURVED_STEP = 1;

  private final BufferSurface surface;
  private final double metres;
  private final IntConsumer meter;
  private final Deviation deviation;
  private final List<Coordinate> ring = new ArrayList<>();

  OffsetRing(BufferSurface surface, double metres, Deviation deviation, IntConsumer meter) {
    this.surface = surface;
    this.metres = metres;
    this.meter = meter;
    // On a curved surface, arcs start finer, which leaves room for the map to bend their chords.
    this.deviation = surface.isCurved() ? deviation.times(0.5) : deviation;
  }

  /** The line has no point twice in a row, and may be a single point. */
  Coordinate[] around(Coordinate[] line) {
    if (line.length == 1) {
      arc(line[0], 0, 2 * Math.PI);
      ring.remove(ring.size() - 1);
    }
    int edges = 2 * (line.length - 1);
    for (int edge = 0; edge < edges; edge++) {
      Coordinate from = vertex(line, edge);
      Coordinate to = vertex(line, edge + 1);
      Coordinate next = vertex(line, edge + 2);
      side(from, to);
      double arriving = heading(to, from, to);
      double turn = Math.IEEEremainder(heading(to, to, next) - arriving, 2 * Math.PI);
      // Where the line goes straight back, rounding must not make both sides the inside.
      turn += turn < 1e-9 - Math.PI ? 2 * Math.PI : 0;
      if (turn > 0) {
        arc(to, arriving - QUARTER, turn);
        ring.remove(ring.size() - 1);
      } else if (turn < 0 && !cutsCorner(from, to, next, turn)) {
        ring.add(to);
      }
    }
    ring.add(ring.get(0));
    return ring.toArray(Coordinate[]::new);
  }

  /**
   * Where both edges are long enough, the way in to the vertex encloses only ground that both of
   * their rectangles cover. Leaving it out spares the overlay two long edges.
   */
  private boolean cutsCorner(Coordinate from, Coordinate to, Coordinate next, double turn) {
    GroundScale.Local scale = surface.scale().at(to.x, to.y);
    double shorter =
        Math.min(
            scale.length(to.x - from.x, to.y - from.y), scale.length(next.x - to.x, next.y - to.y));
    return -turn < QUARTER && 2 * metres * Math.sin(-turn) < shorter;
  }

  /** The vertex so many steps along the line and back. */
  private static Coordinate vertex(Coordinate[] line, int step) {
    int last = line.length - 1;
    return line[last - Math.abs(last - step % (2 * last))];
  }

  private void side(Coordinate from, Coordinate to) {
    LineSegment edge = new LineSegment(from, to);
    int steps = surface.isCurved() ? (int) Math.ceil(edge.getLength() / LONGEST_CURVED_STEP) : 1;
    draw(
        steps,
        t -> {
          Coordinate at = t == 1 ? to : edge.pointAlong(t);
          return surface.move(at, heading(at, from, to) - QUARTER, metres);
        });
  }

  private void arc(Coordinate centre, double start, double sweep) {
    draw(deviation.chords(sweep, metres), t -> surface.move(centre, start + t * sweep, metres));
  }

  private double heading(Coordinate at, Coordinate from, Coordinate to) {
    GroundScale.Local scale = surface.scale().at(at.x, at.y);
    return StrictMath.atan2(
        scale.north(to.x - from.x, to.y - from.y), scale.east(to.x - from.x, to.y - from.y));
  }

  private void draw(int steps, DoubleFunction<Coordinate> curve) {
    meter.accept(steps);
    ring.add(curve.apply(0));
    for (int step = 1; step <= steps; step++) {
      double end = (double) step / steps;
      drawTo(
          curve,
          (step - 1.0) / steps,
          end,
          curve.apply(end),
          surface.isCurved() ? MOST_HALVINGS : 0);
    }
  }

  private void drawTo(
      DoubleFunction<Coordinate> curve, double from, double to, Coordinate end, int halvings) {
    if (halvings > 0) {
      Coordinate start = ring.get(ring.size() - 1);
      Coordinate middle = curve.apply((from + to) / 2);
      double dx =
          Math.IEEEremainder(start.x - middle.x, 360) + Math.IEEEremainder(end.x - middle.x, 360);
      double stray =
          surface.scale().at(middle.x, middle.y).length(dx / 2, (start.y + end.y) / 2 - middle.y);
      if (stray > 2 * deviation.at(metres)) {
        meter.accept(1);
        drawTo(curve, from, (from + to) / 2, middle, halvings - 1);
        drawTo(curve, (from + to) / 2, to, end, halvings - 1);
        return;
      }
    }
    ring.add(end);
  }
}
