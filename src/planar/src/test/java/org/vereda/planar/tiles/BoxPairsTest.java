package org.vereda.planar.tiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class BoxPairsTest {
  @Test
  void everyPairOfBoxesWithinTheMarginIsListedOnce() {
    BoxPairs pairs = new BoxPairs();
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      // A power of two keeps every sum exact, so many boxes are just one margin apart.
      double unit = Math.scalb(1.0, random.nextInt(-1020, 400) / (seed % 2 == 0 ? 1 : 100));
      int size = 1 + random.nextInt(seed % 3 == 0 ? 1_000_000 : 200);
      Envelope[] boxes = new Envelope[1 + random.nextInt(200)];
      pairs.reset(boxes.length, new Box(0, 0, size * unit, random.nextInt(size) * unit), unit);
      for (int i = 0; i < boxes.length; i++) {
        double x = random.nextInt(-5, size + 5) * unit;
        double y = random.nextInt(-5, size + 5) * unit;
        double toX = x + random.nextInt(-1 - size / 8, 1 + size / 8) * unit;
        double toY = y + random.nextInt(-1 - size / 8, 1 + size / 8) * unit;
        boxes[i] = new Envelope(x, toX, y, toY);
        pairs.add(x, y, toX, toY);
      }
      int gap = 1 + random.nextInt(2);
      assertThat(pairs.find(gap, Integer.MAX_VALUE)).isTrue();
      int[][] listed = new int[boxes.length][boxes.length];
      for (int pair = 0; pair < pairs.size(); pair++) {
        listed[pairs.later(pair)][pairs.earlier(pair)]++;
      }
      int wrong = 0;
      for (int later = 0; later < boxes.length; later++) {
        Envelope near = boxes[later].copy();
        near.expandBy(unit);
        for (int other = 0; other < boxes.length; other++) {
          int most = later - other >= gap ? 1 : 0;
          int least = near.intersects(boxes[other]) ? most : 0;
          wrong += listed[later][other] < least || listed[later][other] > most ? 1 : 0;
        }
      }
      assertThat(wrong).as("seed %d", seed).isZero();
    }
  }
}
