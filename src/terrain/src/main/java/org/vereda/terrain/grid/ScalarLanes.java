package org.vereda.terrain.grid;

import static org.vereda.terrain.grid.GridLayout.KNOWN;
import static org.vereda.terrain.grid.GridLayout.NODES;
import static org.vereda.terrain.grid.GridLayout.SIDE;
import static org.vereda.terrain.grid.GridLayout.STAMP;
import static org.vereda.terrain.grid.Orientation.CLOSED;
import static org.vereda.terrain.grid.Orientation.FIRST;
import static org.vereda.terrain.grid.Orientation.RISE_X;
import static org.vereda.terrain.grid.Orientation.RISE_Y;
import static org.vereda.terrain.grid.Orientation.SECOND;

/** The lanes one at a time. Every sum is in the same order as in {@code VectorLanes}. */
final class ScalarLanes extends Lanes {

  private static final int EVERY = -1 >>> (32 - SIDE);

  @Override
  boolean isNative() {
    return true;
  }

  @Override
  int screen(float[] labels, Update update, int row, float[] prices, int fromMiddle, float since) {
    int lanes = 0;
    for (int i = 0; i < SIDE; i++) {
      int middle = update.middle + row + i;
      int other = update.end + row + i;
      if (since < labels[middle + STAMP] || since < labels[other + STAMP]) {
        float start = labels[middle];
        float end = labels[other];
        float known = labels[update.target + row + i] - precision;
        float step = prices[fromMiddle + i];
        float farStep = (step - dot(prices, fromMiddle + i, update.alongX, update.alongY)) * trust;
        float ahead = start + labels[middle + NODES] * update.sense;
        boolean downhill = start < known || end < known;
        lanes |=
            downhill && (start + step < known || lesser(end, ahead) + farStep < known) ? 1 << i : 0;
      }
    }
    return lanes;
  }

  @Override
  void measure(
      GridModel model,
      Orientation block,
      int face,
      float stepX,
      float stepY,
      float alongX,
      float alongY,
      int lanes) {
    float[] w = scratch;
    float[] faces = block.faces;
    for (int left = lanes & EVERY; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      float dx = stepX - w[SHARE + i] * alongX;
      float dy = stepY - w[SHARE + i] * alongY;
      float riseX = faces[face + RISE_X + i];
      float riseY = faces[face + RISE_Y + i];
      float rise = riseX * dx + riseY * dy;
      float halfX = dx * block.xx + dy * block.xy;
      float halfY = dx * block.xy + dy * block.yy;
      float run = (float) Math.sqrt(halfX * dx + halfY * dy);
      boolean driven = faces[face + FIRST + i] == 0;
      float perRise =
          rise < 0
              ? (driven ? model.drivenPerDescent : model.runPerDescent)
              : (driven ? model.drivenPerClimb : model.runPerClimb);
      float stretched = perRise * rise;
      boolean steep = run < stretched;
      float inverse = 1 / run;
      w[RUN + i] = steep ? stretched : run;
      w[RISE + i] = rise;
      w[RUN_X + i] = steep ? perRise * riseX : halfX * inverse;
      w[RUN_Y + i] = steep ? perRise * riseY : halfY * inverse;
    }
  }

  @Override
  void force(GridModel model, float[] faces, int face, int lanes) {
    float[] w = scratch;
    for (int left = lanes & EVERY; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      float run = w[RUN + i];
      float rise = w[RISE + i];
      float squared = run * run + rise * rise;
      float length = (float) Math.sqrt(squared);
      float straight = faces[face + FIRST + i] * length;
      float drag = faces[face + SECOND + i];
      float cost = 0;
      float perRun = 0;
      float perRise = 0;
      for (int way = model.bothWays ? 2 : 1; way > 0; way--, drag = -drag) {
        float half = straight + drag * rise;
        float one = (float) Math.sqrt(Math.abs((half + drag * rise) * length) + Float.MIN_NORMAL);
        float inverse = 1 / (one * length);
        cost += one;
        perRun += half * run * inverse;
        perRise += (half * rise + drag * squared) * inverse;
      }
      put(i, cost, perRun, perRise);
    }
  }

  @Override
  void work(GridModel model, float[] faces, int face, int lanes) {
    float[] w = scratch;
    for (int left = lanes & EVERY; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      float drag = faces[face + FIRST + i];
      float free = drag * GridModel.FREE;
      float weight = model.weight;
      float perRun = 0;
      float perRise = 0;
      for (int way = model.bothWays ? 2 : 1; way > 0; way--, weight = -weight) {
        boolean pushes = free * w[RUN + i] < drag * w[RUN + i] + w[RISE + i] * weight;
        perRun += pushes ? drag : free;
        perRise += pushes ? weight : 0;
      }
      put(i, perRun * w[RUN + i] + perRise * w[RISE + i], perRun, perRise);
    }
  }

  @Override
  void length(float[] faces, int face, int lanes) {
    float[] w = scratch;
    for (int left = lanes & EVERY; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      float length = (float) Math.sqrt(w[RUN + i] * w[RUN + i] + w[RISE + i] * w[RISE + i]);
      float friction = faces[face + FIRST + i];
      float ratio = friction / length;
      put(i, friction * length, ratio * w[RUN + i], ratio * w[RISE + i]);
    }
  }

  @Override
  void pace(GridModel model, float[] faces, int face, int lanes) {
    float[] w = scratch;
    float[] table = model.pace;
    for (int left = lanes & EVERY; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      float gradient = w[RISE + i] / w[RUN + i];
      int piece = 0;
      while (piece + GridModel.PIECE < table.length && table[piece + GridModel.PIECE] < gradient) {
        piece += GridModel.PIECE;
      }
      float t = gradient - table[piece];
      float upper = table[piece + 4] * t;
      float middle = upper + table[piece + 3];
      float lower = middle * t + table[piece + 2];
      float friction = faces[face + FIRST + i];
      float pace = (lower * t + table[piece + 1]) * friction + faces[face + SECOND + i];
      float perRise = ((upper + middle) * t + lower) * friction;
      put(i, pace * w[RUN + i], pace - gradient * perRise, perRise);
    }
  }

  private void put(int lane, float cost, float perRun, float perRise) {
    scratch[COST + lane] = cost;
    scratch[PER_RUN + lane] = perRun;
    scratch[PER_RISE + lane] = perRise;
  }

  @Override
  void quote(float[] faces, int face, float[] prices, int at, int lanes) {
    float[] w = scratch;
    for (int left = lanes & EVERY; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      prices[at + i] = w[COST + i] + faces[face + CLOSED + i];
      prices[at + SIDE + i] =
          w[PER_RUN + i] * w[RUN_X + i] + w[PER_RISE + i] * faces[face + RISE_X + i];
      prices[at + 2 * SIDE + i] =
          w[PER_RUN + i] * w[RUN_Y + i] + w[PER_RISE + i] * faces[face + RISE_Y + i];
    }
  }

  @Override
  int tryEnds(
      float[] labels,
      Update update,
      int row,
      float[] prices,
      int fromMiddle,
      int fromEnd,
      int along,
      int passed) {
    float[] w = scratch;
    int lanes = 0;
    for (int left = passed; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      int target = update.target + row + i;
      float start = labels[update.middle + row + i];
      float end = labels[update.end + row + i];
      float least = lesser(start, end);

      float shows = Math.abs(least) * LEAST_STEP;
      float atLow = start + (prices[fromMiddle + i] + shows);
      float atHigh = end + (prices[fromEnd + i] * update.endSteps + shows);
      // The parabola stays above its lower end, and is no steeper than a step along it is costly.
      float gain = end - start;
      float derivative = labels[update.middle + NODES + row + i] * update.sense;
      float own = gain - derivative;
      float most = lesser(Math.abs(gain), greater(prices[along + i] - gain, 0));
      float curvature = Math.abs(own) < KNOWN ? lesser(own, most) : 0;
      float byPoint = atHigh;
      // A parabola would undercut a ridge. The middle's front goes on straight, and the end is a
      // point.
      boolean ridge = curvature < (atLow - start) * -RIDGE;
      if (ridge) {
        atHigh -= curvature;
        gain = derivative;
        curvature = 0;
      }
      float fall = dot(prices, fromMiddle + i, update.alongX, update.alongY) - (gain - curvature);
      float climb = gain + curvature - dot(prices, fromEnd + i, update.alongX, update.alongY);
      boolean inside = 0 < fall && 0 < climb && atLow + atHigh < KNOWN;
      boolean byEnd = byPoint < atLow;
      float cost = byEnd ? byPoint : atLow;
      if (!inside && !(cost < labels[target])) {
        continue;
      }
      float mix = 1 / (climb + fall);
      float fromLow = dot(prices, fromMiddle + i, update.edgeX, update.edgeY);
      float fromHigh = dot(prices, fromEnd + i, update.edgeX, update.edgeY);
      if (cost < labels[target]) {
        lower(labels, target, cost);
        labels[target + NODES] =
            inside && !(ridge && byEnd)
                ? (climb * fromLow + fall * fromHigh) * mix
                : byEnd ? fromHigh : fromLow;
      }
      // The total is convex, so it stays above the point where its two tangents meet.
      if (inside && atLow - fall * (climb - (atHigh - atLow)) * mix + precision < labels[target]) {
        w[GAIN + i] = gain;
        w[CURVATURE + i] = curvature;
        w[AT_LOW + i] = atLow;
        w[AT_HIGH + i] = atHigh;
        w[FALL + i] = fall;
        w[CLIMB + i] = climb;
        w[DERIVATIVE_LOW + i] = fromLow;
        w[DERIVATIVE_HIGH + i] = fromHigh;
        lanes |= 1 << i;
      }
    }
    return lanes;
  }

  @Override
  void firstShares(int lanes) {
    float[] w = scratch;
    for (int left = lanes; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      float fall = w[FALL + i];
      float climb = w[CLIMB + i];
      float skew = climb - fall - (w[AT_HIGH + i] - w[AT_LOW + i]) * 3;
      float root = (float) Math.sqrt(skew * skew + fall * climb);
      w[SHARE + i] = greater(0, 1 - (climb + root - skew) / (climb + fall + root + root));
      w[LOW + i] = 0;
      w[HIGH + i] = 1;
    }
  }

  @Override
  int tryShares(float[] labels, Update update, int row, float[] faces, int face, int lanes) {
    float[] w = scratch;
    int searching = 0;
    for (int left = lanes; left != 0; left &= left - 1) {
      int i = Integer.numberOfTrailingZeros(left);
      float share = w[SHARE + i];
      float perX = w[PER_RUN + i] * w[RUN_X + i] + w[PER_RISE + i] * faces[face + RISE_X + i];
      float perY = w[PER_RUN + i] * w[RUN_Y + i] + w[PER_RISE + i] * faces[face + RISE_Y + i];
      float before =
          (w[GAIN + i] + (share - 1) * w[CURVATURE + i]) * share + labels[update.middle + row + i];
      float total = before + (w[COST + i] + Math.abs(before) * LEAST_STEP);
      float slope =
          w[GAIN + i]
              + (share + share - 1) * w[CURVATURE + i]
              - (perX * update.alongX + perY * update.alongY);
      boolean falls = slope < 0;
      w[(falls ? LOW : HIGH) + i] = share;
      w[(falls ? AT_LOW : AT_HIGH) + i] = total;
      w[(falls ? FALL : CLIMB) + i] = falls ? -slope : slope;
      w[(falls ? DERIVATIVE_LOW : DERIVATIVE_HIGH) + i] = perX * update.edgeX + perY * update.edgeY;
      float mix = 1 / (w[CLIMB + i] + w[FALL + i]);
      int target = update.target + row + i;
      if (total < labels[target]) {
        lower(labels, target, total);
      }
      if (lesser(w[AT_LOW + i], w[AT_HIGH + i]) == labels[target]) {
        labels[target + NODES] =
            (w[CLIMB + i] * w[DERIVATIVE_LOW + i] + w[FALL + i] * w[DERIVATIVE_HIGH + i]) * mix;
      }
      // Where the two tangents meet: at a crease that is the lowest point, and nothing is lower.
      float width = w[HIGH + i] - w[LOW + i];
      float meet = (w[CLIMB + i] * width - (w[AT_HIGH + i] - w[AT_LOW + i])) * mix;
      if (0 < meet
          && meet < width
          && w[AT_LOW + i] - w[FALL + i] * meet + precision < labels[target]) {
        w[SHARE + i] = w[LOW + i] + meet;
        searching |= 1 << i;
      }
    }
    return searching;
  }

  private void lower(float[] labels, int node, float cost) {
    if (cost + threshold < labels[node]) {
      changed = true;
      labels[node + STAMP] = now;
    }
    labels[node] = cost;
  }

  /** The derivative of a price along a vector. */
  private static float dot(float[] prices, int at, float x, float y) {
    return prices[at + SIDE] * x + prices[at + 2 * SIDE] * y;
  }

  private static float lesser(float one, float other) {
    return other < one ? other : one;
  }

  private static float greater(float one, float other) {
    return one < other ? other : one;
  }
}
