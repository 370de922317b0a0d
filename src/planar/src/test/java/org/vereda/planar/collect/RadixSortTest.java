package org.vereda.planar.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RadixSortTest {
  @Test
  void agreesWithTheLibrary() {
    long[] values = new Random(1).longs(5000).map(it -> it >> (it & 63)).toArray();
    long[] expected = Arrays.stream(values).sorted().toArray();
    RadixSort.sort(values);
    assertThat(values).isEqualTo(expected);
  }
}
