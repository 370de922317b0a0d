package org.vereda.wps.process;

import java.util.Map;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.wps.limits.MemoryBudget;

/** A job that has been admitted, and holds its memory until it is closed. */
@Internal
public record OpenJob(Job job, MemoryBudget.Share memory) implements AutoCloseable {
  /** For a host that takes the steps of a process itself. */
  public static OpenJob of(VeredaProcess process, Map<String, Object> request) {
    return process.open(request, Progress.NONE, /* alone= */ false);
  }

  @Override
  public void close() {
    try (memory) {
      job.end();
    }
  }
}
