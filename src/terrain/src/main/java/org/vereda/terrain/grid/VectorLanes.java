package org.vereda.terrain.grid;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.vereda.terrain.grid.GridLayout.KNOWN;
import static org.vereda.terrain.grid.GridLayout.NODES;
import static org.vereda.terrain.grid.GridLayout.SIDE;
import static org.vereda.terrain.grid.GridLayout.STAMP;
import static org.vereda.terrain.grid.Orientation.CLOSED;
import static org.vereda.terrain.grid.Orientation.FIRST;
import static org.vereda.terrain.grid.Orientation.RISE_X;
import static org.vereda.terrain.grid.Orientation.RISE_Y;
import static org.vereda.terrain.grid.Orientation.SECOND;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The lanes a vector at a time. {@link ScalarLanes} is the same sums, and easier to read.
 *
 * <p>The compiler keeps vectors in registers only while it inlines every call. It always inlines
 * the API's own methods, but soon tires of ours. So no method here takes or returns a vector, and
 * each loop passes its results on in the scratch array. The API's min and max take five
 * instructions, for the sake of NaN, so a blend stands in for them.
 */
final class VectorLanes extends Lanes {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() >= 8
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_128;

  private static final int WIDTH = SPECIES.length();

  @Override
  boolean isNative() {
    return FloatVector.SPECIES_PREFERRED.length() >= 4;
  }

  @Override
  int screen(float[] labels, Update update, int row, float[] prices, int fromMiddle, float since) {
    int lanes = 0;
    for (int i = 0; i < SIDE; i += WIDTH) {
      int middle = update.middle + row + i;
      int other = update.end + row + i;
      FloatVector start = fromArray(SPECIES, labels, middle);
      FloatVector end = fromArray(SPECIES, labels, other);
      FloatVector known = fromArray(SPECIES, labels, update.target + row + i).sub(precision);
      FloatVector step = fromArray(SPECIES, prices, fromMiddle + i);
      FloatVector farStep =
          step.sub(
                  fromArray(SPECIES, prices, fromMiddle + SIDE + i)
                      .mul(update.alongX)
                      .add(
                          fromArray(SPECIES, prices, fromMiddle + 2 * SIDE + i).mul(update.alongY)))
              .mul(trust);
      FloatVector ahead = start.add(fromArray(SPECIES, labels, middle + NODES).mul(update.sense));
      FloatVector fresh = broadcast(SPECIES, since);
      VectorMask<Float> passes =
          start
              .add(step)
              .lt(known)
              .or(end.blend(ahead, ahead.lt(end)).add(farStep).lt(known))
              .and(start.lt(known).or(end.lt(known)))
              .and(
                  fresh
                      .lt(fromArray(SPECIES, labels, middle + STAMP))
                      .or(fresh.lt(fromArray(SPECIES, labels, other + STAMP))));
      broadcast(SPECIES, 0f).blend(1f, passes).intoArray(scratch, PASSED + i);
      lanes |= passes.anyTrue() ? 1 << i : 0;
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
    for (int i = 0; i < SIDE; i += WIDTH) {
      if ((lanes >> i & 1) != 0) {
        FloatVector share = fromArray(SPECIES, w, SHARE + i);
        FloatVector dx = broadcast(SPECIES, stepX).sub(share.mul(alongX));
        FloatVector dy = broadcast(SPECIES, stepY).sub(share.mul(alongY));
        FloatVector riseX = fromArray(SPECIES, faces, face + RISE_X + i);
        FloatVector riseY = fromArray(SPECIES, faces, face + RISE_Y + i);
        FloatVector rise = riseX.mul(dx).add(riseY.mul(dy));
        FloatVector halfX = dx.mul(block.xx).add(dy.mul(block.xy));
        FloatVector halfY = dx.mul(block.xy).add(dy.mul(block.yy));
        FloatVector run = halfX.mul(dx).add(halfY.mul(dy)).sqrt();
        VectorMask<Float> driven = fromArray(SPECIES, faces, face + FIRST + i).eq(0);
        FloatVector perRise =
            broadcast(SPECIES, model.runPerClimb)
                .blend(model.drivenPerClimb, driven)
                .blend(
                    broadcast(SPECIES, model.runPerDescent).blend(model.drivenPerDescent, driven),
                    rise.lt(0));
        FloatVector stretched = perRise.mul(rise);
        VectorMask<Float> steep = run.lt(stretched);
        FloatVector inverse = broadcast(SPECIES, 1f).div(run);
        run.blend(stretched, steep).intoArray(w, RUN + i);
        rise.intoArray(w, RISE + i);
        halfX.mul(inverse).blend(perRise.mul(riseX), steep).intoArray(w, RUN_X + i);
        halfY.mul(inverse).blend(perRise.mul(riseY), steep).intoArray(w, RUN_Y + i);
      }
    }
  }

  @Override
  void force(GridModel model, float[] faces, int face, int lanes) {
    force(faces, face, 1, 0, lanes);
    if (model.bothWays) {
      force(faces, face, -1, 1, lanes);
    }
  }

  /** Adds one way's cost to so many times what the scratch array holds. */
  private void force(float[] faces, int face, float sense, float kept, int lanes) {
    float[] w = scratch;
    for (int i = 0; i < SIDE; i += WIDTH) {
      if ((lanes >> i & 1) != 0) {
        FloatVector run = fromArray(SPECIES, w, RUN + i);
        FloatVector rise = fromArray(SPECIES, w, RISE + i);
        FloatVector squared = run.mul(run).add(rise.mul(rise));
        FloatVector length = squared.sqrt();
        FloatVector drag = fromArray(SPECIES, faces, face + SECOND + i).mul(sense);
        FloatVector pull = drag.mul(rise);
        FloatVector half = fromArray(SPECIES, faces, face + FIRST + i).mul(length).add(pull);
        FloatVector one = half.add(pull).mul(length).abs().add(Float.MIN_NORMAL).sqrt();
        FloatVector inverse = broadcast(SPECIES, 1f).div(one.mul(length));
        VectorMask<Float> adds = broadcast(SPECIES, 0f).lt(kept);
        broadcast(SPECIES, 0f)
            .blend(fromArray(SPECIES, w, COST + i), adds)
            .add(one)
            .intoArray(w, COST + i);
        broadcast(SPECIES, 0f)
            .blend(fromArray(SPECIES, w, PER_RUN + i), adds)
            .add(half.mul(run).mul(inverse))
            .intoArray(w, PER_RUN + i);
        broadcast(SPECIES, 0f)
            .blend(fromArray(SPECIES, w, PER_RISE + i), adds)
            .add(half.mul(rise).add(drag.mul(squared)).mul(inverse))
            .intoArray(w, PER_RISE + i);
      }
    }
  }

  @Override
  void work(GridModel model, float[] faces, int face, int lanes) {
    float[] w = scratch;
    float back = model.bothWays ? 1 : 0;
    for (int i = 0; i < SIDE; i += WIDTH) {
      if ((lanes >> i & 1) != 0) {
        FloatVector run = fromArray(SPECIES, w, RUN + i);
        FloatVector rise = fromArray(SPECIES, w, RISE + i);
        FloatVector drag = fromArray(SPECIES, faces, face + FIRST + i);
        FloatVector free = drag.mul(GridModel.FREE);
        FloatVector lift = rise.mul(model.weight);
        VectorMask<Float> there = free.mul(run).lt(drag.mul(run).add(lift));
        VectorMask<Float> home = free.mul(run).lt(drag.mul(run).sub(lift));
        FloatVector perRun = free.blend(drag, there).add(free.blend(drag, home).mul(back));
        FloatVector perRise =
            broadcast(SPECIES, 0f)
                .blend(model.weight, there)
                .add(broadcast(SPECIES, 0f).blend(-back * model.weight, home));
        perRun.mul(run).add(perRise.mul(rise)).intoArray(w, COST + i);
        perRun.intoArray(w, PER_RUN + i);
        perRise.intoArray(w, PER_RISE + i);
      }
    }
  }

  @Override
  void length(float[] faces, int face, int lanes) {
    float[] w = scratch;
    for (int i = 0; i < SIDE; i += WIDTH) {
      if ((lanes >> i & 1) != 0) {
        FloatVector run = fromArray(SPECIES, w, RUN + i);
        FloatVector rise = fromArray(SPECIES, w, RISE + i);
        FloatVector length = run.mul(run).add(rise.mul(rise)).sqrt();
        FloatVector friction = fromArray(SPECIES, faces, face + FIRST + i);
        FloatVector ratio = friction.div(length);
        friction.mul(length).intoArray(w, COST + i);
        ratio.mul(run).intoArray(w, PER_RUN + i);
        ratio.mul(rise).intoArray(w, PER_RISE + i);
      }
    }
  }

  @Override
  void pace(GridModel model, float[] faces, int face, int lanes) {
    float[] table = model.pace;
    float[] w = scratch;
    for (int i = 0; i < SIDE; i += WIDTH) {
      if ((lanes >> i & 1) != 0) {
        FloatVector run = fromArray(SPECIES, w, RUN + i);
        FloatVector gradient = fromArray(SPECIES, w, RISE + i).div(run);
        FloatVector start = broadcast(SPECIES, table[0]);
        FloatVector constant = broadcast(SPECIES, table[1]);
        FloatVector linear = broadcast(SPECIES, table[2]);
        FloatVector square = broadcast(SPECIES, table[3]);
        FloatVector cube = broadcast(SPECIES, table[4]);
        for (int piece = GridModel.PIECE; piece < table.length; piece += GridModel.PIECE) {
          VectorMask<Float> inside = broadcast(SPECIES, table[piece]).lt(gradient);
          start = start.blend(table[piece], inside);
          constant = constant.blend(table[piece + 1], inside);
          linear = linear.blend(table[piece + 2], inside);
          square = square.blend(table[piece + 3], inside);
          cube = cube.blend(table[piece + 4], inside);
        }
        FloatVector t = gradient.sub(start);
        FloatVector upper = cube.mul(t);
        FloatVector middle = upper.add(square);
        FloatVector lower = middle.mul(t).add(linear);
        FloatVector friction = fromArray(SPECIES, faces, face + FIRST + i);
        FloatVector pace =
            lower
                .mul(t)
                .add(constant)
                .mul(friction)
                .add(fromArray(SPECIES, faces, face + SECOND + i));
        FloatVector perRise = upper.add(middle).mul(t).add(lower).mul(friction);
        pace.mul(run).intoArray(w, COST + i);
        pace.sub(gradient.mul(perRise)).intoArray(w, PER_RUN + i);
        perRise.intoArray(w, PER_RISE + i);
      }
    }
  }

  @Override
  void quote(float[] faces, int face, float[] prices, int at, int lanes) {
    float[] w = scratch;
    for (int i = 0; i < SIDE; i += WIDTH) {
      if ((lanes >> i & 1) != 0) {
        FloatVector perRun = fromArray(SPECIES, w, PER_RUN + i);
        FloatVector perRise = fromArray(SPECIES, w, PER_RISE + i);
        fromArray(SPECIES, w, COST + i)
            .add(fromArray(SPECIES, faces, face + CLOSED + i))
            .intoArray(prices, at + i);
        perRun
            .mul(fromArray(SPECIES, w, RUN_X + i))
            .add(perRise.mul(fromArray(SPECIES, faces, face + RISE_X + i)))
            .intoArray(prices, at + SIDE + i);
        perRun
            .mul(fromArray(SPECIES, w, RUN_Y + i))
            .add(perRise.mul(fromArray(SPECIES, faces, face + RISE_Y + i)))
            .intoArray(prices, at + 2 * SIDE + i);
      }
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
    for (int i = 0; i < SIDE; i += WIDTH) {
      if ((passed >> i & 1) == 0) {
        continue;
      }
      int target = update.target + row + i;
      FloatVector start = fromArray(SPECIES, labels, update.middle + row + i);
      FloatVector end = fromArray(SPECIES, labels, update.end + row + i);
      FloatVector known = fromArray(SPECIES, labels, target);
      FloatVector least = start.blend(end, end.lt(start));
      VectorMask<Float> downhill = broadcast(SPECIES, 0f).lt(fromArray(SPECIES, w, PASSED + i));
      FloatVector shows = least.abs().mul(LEAST_STEP);
      FloatVector atLow = start.add(fromArray(SPECIES, prices, fromMiddle + i).add(shows));
      FloatVector atHigh =
          end.add(fromArray(SPECIES, prices, fromEnd + i).mul(update.endSteps).add(shows));
      FloatVector gain = end.sub(start);
      FloatVector derivative =
          fromArray(SPECIES, labels, update.middle + NODES + row + i).mul(update.sense);
      FloatVector own = gain.sub(derivative);
      FloatVector room = fromArray(SPECIES, prices, along + i).sub(gain);
      room = room.blend(0f, room.lt(0));
      FloatVector most = gain.abs();
      most = most.blend(room, room.lt(most));
      FloatVector curvature =
          broadcast(SPECIES, 0f).blend(own.blend(most, most.lt(own)), own.abs().lt(KNOWN));
      VectorMask<Float> ridge = curvature.lt(atLow.sub(start).mul(-RIDGE));
      FloatVector byPoint = atHigh;
      atHigh = atHigh.blend(atHigh.sub(curvature), ridge);
      gain = gain.blend(derivative, ridge);
      curvature = curvature.blend(0f, ridge);

      FloatVector lowX = fromArray(SPECIES, prices, fromMiddle + SIDE + i);
      FloatVector lowY = fromArray(SPECIES, prices, fromMiddle + 2 * SIDE + i);
      FloatVector highX = fromArray(SPECIES, prices, fromEnd + SIDE + i);
      FloatVector highY = fromArray(SPECIES, prices, fromEnd + 2 * SIDE + i);
      FloatVector fall =
          lowX.mul(update.alongX).add(lowY.mul(update.alongY)).sub(gain.sub(curvature));
      FloatVector climb =
          gain.add(curvature).sub(highX.mul(update.alongX).add(highY.mul(update.alongY)));
      VectorMask<Float> inside =
          broadcast(SPECIES, 0f)
              .lt(fall)
              .and(broadcast(SPECIES, 0f).lt(climb))
              .and(atLow.add(atHigh).lt(KNOWN));
      VectorMask<Float> byEnd = byPoint.lt(atLow);
      FloatVector cost = atLow.blend(byPoint, byEnd);
      FloatVector mix = broadcast(SPECIES, 1f).div(climb.add(fall));
      FloatVector bound = atLow.sub(fall.mul(climb.sub(atHigh.sub(atLow))).mul(mix)).add(precision);
      VectorMask<Float> wins = cost.lt(known).and(downhill);
      VectorMask<Float> open = bound.lt(known.blend(cost, wins)).and(inside).and(downhill);
      if (!wins.or(open).anyTrue()) {
        continue;
      }
      FloatVector fromLow = lowX.mul(update.edgeX).add(lowY.mul(update.edgeY));
      FloatVector fromHigh = highX.mul(update.edgeX).add(highY.mul(update.edgeY));
      FloatVector mixed = climb.mul(fromLow).add(fall.mul(fromHigh)).mul(mix);
      VectorMask<Float> fell = cost.add(threshold).lt(known).and(wins);
      changed |= fell.anyTrue();
      fromArray(SPECIES, labels, target + STAMP).blend(now, fell).intoArray(labels, target + STAMP);
      known.blend(cost, wins).intoArray(labels, target);
      fromArray(SPECIES, labels, target + NODES)
          .blend(fromLow.blend(fromHigh, byEnd).blend(mixed, inside.andNot(ridge.and(byEnd))), wins)
          .intoArray(labels, target + NODES);
      if (open.anyTrue()) {
        broadcast(SPECIES, -1f).blend(0f, open).intoArray(w, SHARE + i);
        gain.intoArray(w, GAIN + i);
        curvature.intoArray(w, CURVATURE + i);
        atLow.intoArray(w, AT_LOW + i);
        atHigh.intoArray(w, AT_HIGH + i);
        fall.intoArray(w, FALL + i);
        climb.intoArray(w, CLIMB + i);
        fromLow.intoArray(w, DERIVATIVE_LOW + i);
        fromHigh.intoArray(w, DERIVATIVE_HIGH + i);
        lanes |= 1 << i;
      }
    }
    return lanes;
  }

  @Override
  void firstShares(int lanes) {
    float[] w = scratch;
    for (int i = 0; i < SIDE; i += WIDTH) {
      if ((lanes >> i & 1) != 0) {
        FloatVector fall = fromArray(SPECIES, w, FALL + i);
        FloatVector climb = fromArray(SPECIES, w, CLIMB + i);
        FloatVector skew =
            climb
                .sub(fall)
                .sub(
                    fromArray(SPECIES, w, AT_HIGH + i)
                        .sub(fromArray(SPECIES, w, AT_LOW + i))
                        .mul(3));
        FloatVector root = skew.mul(skew).add(fall.mul(climb)).sqrt();
        FloatVector share =
            broadcast(SPECIES, 1f)
                .sub(climb.add(root).sub(skew).div(climb.add(fall).add(root).add(root)));
        FloatVector open = fromArray(SPECIES, w, SHARE + i);
        open.blend(share, broadcast(SPECIES, 0f).lt(share).and(open.eq(0))).intoArray(w, SHARE + i);
        broadcast(SPECIES, 0f).intoArray(w, LOW + i);
        broadcast(SPECIES, 1f).intoArray(w, HIGH + i);
      }
    }
  }

  @Override
  int tryShares(float[] labels, Update update, int row, float[] faces, int face, int lanes) {
    float[] w = scratch;
    int searching = 0;
    for (int i = 0; i < SIDE; i += WIDTH) {
      if ((lanes >> i & 1) == 0) {
        continue;
      }
      FloatVector share = fromArray(SPECIES, w, SHARE + i);
      FloatVector gain = fromArray(SPECIES, w, GAIN + i);
      FloatVector curvature = fromArray(SPECIES, w, CURVATURE + i);
      FloatVector perRun = fromArray(SPECIES, w, PER_RUN + i);
      FloatVector perRise = fromArray(SPECIES, w, PER_RISE + i);
      FloatVector perX =
          perRun
              .mul(fromArray(SPECIES, w, RUN_X + i))
              .add(perRise.mul(fromArray(SPECIES, faces, face + RISE_X + i)));
      FloatVector perY =
          perRun
              .mul(fromArray(SPECIES, w, RUN_Y + i))
              .add(perRise.mul(fromArray(SPECIES, faces, face + RISE_Y + i)));
      FloatVector before =
          gain.add(share.sub(1).mul(curvature))
              .mul(share)
              .add(fromArray(SPECIES, labels, update.middle + row + i));
      FloatVector total =
          before.add(fromArray(SPECIES, w, COST + i).add(before.abs().mul(LEAST_STEP)));
      FloatVector slope =
          gain.add(share.add(share).sub(1).mul(curvature))
              .sub(perX.mul(update.alongX).add(perY.mul(update.alongY)));
      FloatVector derivative = perX.mul(update.edgeX).add(perY.mul(update.edgeY));
      VectorMask<Float> falls = slope.lt(0);
      FloatVector atLow = fromArray(SPECIES, w, AT_LOW + i).blend(total, falls);
      FloatVector atHigh = total.blend(fromArray(SPECIES, w, AT_HIGH + i), falls);
      FloatVector fall = fromArray(SPECIES, w, FALL + i).blend(slope.neg(), falls);
      FloatVector climb = slope.blend(fromArray(SPECIES, w, CLIMB + i), falls);
      FloatVector fromLow = fromArray(SPECIES, w, DERIVATIVE_LOW + i).blend(derivative, falls);
      FloatVector fromHigh = derivative.blend(fromArray(SPECIES, w, DERIVATIVE_HIGH + i), falls);
      FloatVector low = fromArray(SPECIES, w, LOW + i).blend(share, falls);
      FloatVector high = share.blend(fromArray(SPECIES, w, HIGH + i), falls);
      FloatVector mix = broadcast(SPECIES, 1f).div(climb.add(fall));
      int target = update.target + row + i;
      FloatVector known = fromArray(SPECIES, labels, target);
      VectorMask<Float> tried = broadcast(SPECIES, -1f).lt(share);
      FloatVector cost = known.blend(total, tried.and(total.lt(known)));
      VectorMask<Float> won = atLow.blend(atHigh, atHigh.lt(atLow)).eq(cost).and(tried);
      VectorMask<Float> fell = cost.add(threshold).lt(known);
      changed |= fell.anyTrue();
      fromArray(SPECIES, labels, target + STAMP).blend(now, fell).intoArray(labels, target + STAMP);
      cost.intoArray(labels, target);
      fromArray(SPECIES, labels, target + NODES)
          .blend(climb.mul(fromLow).add(fall.mul(fromHigh)).mul(mix), won)
          .intoArray(labels, target + NODES);
      FloatVector meet = climb.mul(high.sub(low)).sub(atHigh.sub(atLow)).mul(mix);
      VectorMask<Float> open =
          broadcast(SPECIES, 0f)
              .lt(meet)
              .and(meet.lt(high.sub(low)))
              .and(tried)
              .and(atLow.sub(fall.mul(meet)).add(precision).lt(cost));
      if (open.anyTrue()) {
        broadcast(SPECIES, -1f).blend(low.add(meet), open).intoArray(w, SHARE + i);
        low.intoArray(w, LOW + i);
        high.intoArray(w, HIGH + i);
        atLow.intoArray(w, AT_LOW + i);
        atHigh.intoArray(w, AT_HIGH + i);
        fall.intoArray(w, FALL + i);
        climb.intoArray(w, CLIMB + i);
        fromLow.intoArray(w, DERIVATIVE_LOW + i);
        fromHigh.intoArray(w, DERIVATIVE_HIGH + i);
        searching |= 1 << i;
      }
    }
    return searching;
  }
}
