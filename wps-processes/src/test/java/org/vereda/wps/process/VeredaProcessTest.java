package org.vereda.wps.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.geotools.data.util.NullProgressListener;
import org.geotools.process.ProcessException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vereda.BadInputException;
import org.vereda.wps.Probe;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class VeredaProcessTest {
  @Test
  void aRefusalIsOneCleanLineWithNothingThatGeoServerWouldEscape() {
    var call =
        Probe.doing(
            job -> {
              throw new BadInputException("a: \"x\" <b> is\nbad.", new IllegalStateException());
            });
    assertThatThrownBy(call::result)
        .isInstanceOf(RefusedInputException.class)
        .hasMessage("a: x (b) is bad.")
        .hasNoCause();
  }

  @Test
  void aRefusalSurvivesAWorkerThread() {
    Runnable refuse =
        () -> {
          throw new BadInputException("a: bad.");
        };
    assertThatThrownBy(Probe.doing(job -> CompletableFuture.runAsync(refuse).join())::result)
        .isInstanceOf(RefusedInputException.class)
        .hasMessage("a: bad.");
    var parallel = Probe.doing(job -> IntStream.range(0, 64).parallel().forEach(i -> refuse.run()));
    assertThatThrownBy(parallel::result)
        .isInstanceOf(RefusedInputException.class)
        .hasMessage("a: bad.");
  }

  @Test
  void aFaultOfOursIsNotBlamedOnTheUser() {
    assertThatThrownBy(Probe.doing(job -> job.get(Input.flag("undeclared", "")))::result)
        .isExactlyInstanceOf(ProcessException.class)
        .hasCauseInstanceOf(IllegalStateException.class);
  }

  @Test
  void whatGeoServerThrowsAsItParsesAnInputReachesItUnchanged() {
    RuntimeException unreadable =
        new IllegalStateException("Failed to retrieve value for input crs");
    Map.Entry<String, Object> deferred =
        new AbstractMap.SimpleEntry<>("crs", "") {
          @Override
          public Object getValue() {
            throw unreadable;
          }
        };
    Map<String, Object> lazy =
        new AbstractMap<>() {
          @Override
          public Set<Entry<String, Object>> entrySet() {
            return Set.of(deferred);
          }
        };
    assertThatThrownBy(() -> new Probe(job -> null).execute(lazy, null)).isSameAs(unreadable);
  }

  @Test
  void theListenerHearsRisingPercentagesFromManyThreads() {
    List<Float> heard = new ArrayList<>();
    var listener =
        new NullProgressListener() {
          @Override
          public void progress(float percent) {
            heard.add(percent);
          }
        };
    Probe.doing(
            job ->
                IntStream.range(0, 10_000).parallel().forEach(i -> job.progress().report(i / 1e4)))
        .listener(listener)
        .result();
    assertThat(heard).isSorted().endsWith(100f).hasSizeBetween(2, 1000);
  }

  @Test
  void aCancelStopsEveryThread() {
    var listener = new NullProgressListener();
    var call =
        Probe.doing(
            job -> {
              listener.setCanceled(true);
              IntStream.range(0, 4).parallel().forEach(i -> reportForEver(job));
            });
    assertThatThrownBy(call.listener(listener)::result).isInstanceOf(CanceledException.class);
  }

  @Test
  void whatGeoServerThrowsAtItsTimeLimitReachesItUnchanged() {
    RuntimeException timeLimit = new IllegalStateException("The process took too long");
    var listener =
        new NullProgressListener() {
          @Override
          public void progress(float percent) {
            throw timeLimit;
          }
        };
    var call = Probe.doing(job -> CompletableFuture.runAsync(() -> reportForEver(job)).join());
    assertThatThrownBy(call.listener(listener)::result).isSameAs(timeLimit);
  }

  private static void reportForEver(Job job) {
    while (true) {
      job.progress().report(0.5);
    }
  }
}
