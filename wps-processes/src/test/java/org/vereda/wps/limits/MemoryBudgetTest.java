package org.vereda.wps.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vereda.BadInputException;
import org.vereda.Progress;

@Timeout(30)
class MemoryBudgetTest {
  private static final long ALL = MemoryBudget.bytes();

  private final MemoryBudget budget = new MemoryBudget();
  private final CompletableFuture<Double> waiting = new CompletableFuture<>();

  @Test
  void aJobMayTakeTheWholeBudgetAndNotOneByteMore() {
    try (MemoryBudget.Share job = budget.open(Progress.NONE)) {
      job.reserve(ALL, "Crop it.");
      assertThatThrownBy(() -> job.reserve(1, "Crop it."))
          .isInstanceOf(BadInputException.class)
          .hasMessageMatching("This job needs at least .* MB .* limit is .* MB\\. Crop it\\..*");
    }
  }

  @Test
  void aShareInsideAnotherIsRefusedRatherThanWaitForItself() {
    try (MemoryBudget.Share upload = budget.open(Progress.NONE);
        MemoryBudget.Share reader = budget.open(Progress.NONE)) {
      upload.reserve(1, "");
      assertThatThrownBy(() -> reader.reserve(ALL, "")).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void aJobThatFitsWaitsForTheOthersToEnd() {
    MemoryBudget.Share first = anotherJob(Progress.NONE);
    first.reserve(ALL / 2 + 1, "");
    MemoryBudget.Share second = anotherJob(waiting::complete);
    var admitted = CompletableFuture.runAsync(() -> second.reserve(ALL / 2 + 1, ""));
    waiting.join();
    assertThat(admitted).isNotDone();
    first.close();
    admitted.join();
  }

  @Test
  void ofTwoJobsThatWaitForEachOtherOneGivesWay() {
    MemoryBudget.Share first = anotherJob(waiting::complete);
    MemoryBudget.Share second = anotherJob(Progress.NONE);
    first.reserve(ALL / 3, "");
    second.reserve(ALL / 3, "");
    var grown = CompletableFuture.runAsync(() -> first.reserve(ALL / 2, ""));
    waiting.join();
    assertThatThrownBy(() -> second.reserve(ALL / 2, "")).isInstanceOf(MemoryBudget.Deadlock.class);
    second.close();
    grown.join();
  }

  @Test
  void anAdmittedJobNeverWaitsForWhatItWasAdmittedWith() {
    MemoryBudget.Share first = anotherJob(waiting::complete);
    first.admit(ALL / 2, "");
    anotherJob(Progress.NONE).reserve(ALL / 2, "");
    first.reserve(ALL / 2, "");
    first.release(ALL / 4);
    first.reserve(ALL / 4, "");
    assertThat(waiting).isNotDone();
  }

  @Test
  void loansAreRecalledOldestFirstBeforeAJobWaits() {
    List<String> recalled = new ArrayList<>();
    assertThat(budget.lend(ALL / 3, () -> recalled.add("old"))).isPresent();
    assertThat(budget.lend(ALL / 3, () -> recalled.add("new"))).isPresent();
    anotherJob(waiting::complete).reserve(ALL / 2, "");
    assertThat(recalled).containsExactly("old");
    assertThat(waiting).isNotDone();
    assertThat(budget.lend(ALL / 2 + 2, () -> {})).isEmpty();
  }

  @Test
  void aWaitingJobCanBeCancelled() {
    anotherJob(Progress.NONE).reserve(ALL, "");
    MemoryBudget.Share late =
        anotherJob(
            share -> {
              throw new CancellationException();
            });
    assertThatThrownBy(() -> late.reserve(1, "")).isInstanceOf(CancellationException.class);
  }

  private MemoryBudget.Share anotherJob(Progress progress) {
    return CompletableFuture.supplyAsync(() -> budget.open(progress), it -> new Thread(it).start())
        .join();
  }
}
