package org.vereda.wps.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.locationtech.jts.geom.Point;
import org.vereda.wps.Fixtures;
import org.vereda.wps.Probe;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.limits.MemoryBudget;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AdmissionTest {
  private static final Input<Layer> FEATURES = Input.layer("features", "Any.");
  private static final long ALL = MemoryBudget.bytes();

  /** Needs a terabyte a vertex, and another besides. */
  private static final class Greedy extends LayerProcess {
    Greedy() {
      super("Greedy", "Needs too much.", "Nothing.", FEATURES);
    }

    @Override
    protected void estimate(Estimate job) {
      job.expect(1L << 40, "Do less.");
      job.claim(job.size(FEATURES).vertices() << 40, "Thin features.");
    }

    @Override
    protected ResultLayer run(Job job) {
      throw new AssertionError("It was admitted");
    }
  }

  @Test
  void oversizedJobIsRefusedWithItsWholeSizeEvenWhileOthersHoldEverything() {
    var call =
        Fixtures.process(new Greedy())
            .with("features", Fixtures.shapes("LINESTRING (0 0, 1 1, 2 0)"));
    try (MemoryBudget.Share other = MemoryBudget.SHARED.open(share -> {})) {
      other.admitAlone();
      assertThatThrownBy(() -> CompletableFuture.runAsync(call::result).join())
          .rootCause()
          .isInstanceOf(RefusedInputException.class)
          .hasMessageContainingAll("needs at least 4,194,305 MB", "Thin features.");
    }
  }

  @Test
  void jobsThatOutgrowTheirEstimatesTogetherAllEnd() {
    assertThat(outcomesOfGrowing(ALL / 2)).containsOnly("done");
  }

  @Test
  void jobsThatCannotFitAloneAreRefusedAndNeverToldToTryAgain() {
    assertThat(outcomesOfGrowing(ALL / 2, ALL / 2)).allMatch(it -> it.contains("needs at least"));
  }

  @Test
  void optionalLayerThatLostEveryGeometryIsRefused() {
    var lost = Fixtures.layer(null, "n").row(null, 1).row(null, 2).build();
    assertThatThrownBy(() -> Probe.job(FEATURES.optional(), "features", lost))
        .hasMessageStartingWith("features: none of its features has a geometry.");
  }

  /** Four jobs take a fifth each, and when all hold theirs, ask for more. */
  private static List<String> outcomesOfGrowing(long... steps) {
    Phaser allStarted = new Phaser(4);
    AtomicInteger runs = new AtomicInteger();
    Probe growing =
        new Probe(
            job -> {
              job.reserve(ALL / 5, "");
              if (runs.incrementAndGet() <= 4) {
                allStarted.arriveAndAwaitAdvance();
              }
              for (long step : steps) {
                job.reserve(step, "");
              }
              return job.newLayer(Point.class);
            });
    return Stream.generate(
            () ->
                CompletableFuture.runAsync(
                        () -> growing.execute(Map.of(), null), it -> new Thread(it).start())
                    .handle((none, failure) -> failure == null ? "done" : failure.getMessage()))
        .limit(4)
        .toList()
        .stream()
        .map(CompletableFuture::join)
        .toList();
  }
}
