package org.vereda.wps.process;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.wps.limits.MemoryBudget;

/**
 * A process as hosts see it. It is named after its class and holds no state, so one instance serves
 * every request.
 */
public abstract sealed class VeredaProcess implements Process permits LayerProcess, RasterProcess {
  /** The name of the only output. GeoServer 2.27 hands out only the first. */
  public static final String RESULT = "result";

  /** The key, in an input's metadata, of its description without its choices and default. */
  public static final String MEANING = "meaning";

  private final String title;
  private final String description;
  private final Parameter<?> result;
  private final List<Input<?>> inputs;

  VeredaProcess(String title, String description, Parameter<?> result, Inputs... inputs) {
    this.title = title;
    this.description = description;
    this.result = result;
    this.inputs = Inputs.of(Inputs.of(inputs), Job.CRS).list();
  }

  /** The result, in the class that GeoTools hosts expect. */
  abstract Object answer(Job job);

  /**
   * Adds what the process will need to the estimate, by which a job is admitted or refused before
   * it reads.
   */
  protected void estimate(Estimate job) {}

  public final String name() {
    return getClass().getSimpleName();
  }

  public final String title() {
    return title;
  }

  public final String description() {
    return description;
  }

  public final Map<String, Parameter<?>> parameters() {
    Map<String, Parameter<?>> parameters = new LinkedHashMap<>();
    Form.order(inputs).forEach(input -> parameters.put(input.name(), input.parameter()));
    return parameters;
  }

  public final Map<String, Parameter<?>> results() {
    return new LinkedHashMap<>(Map.of(RESULT, result));
  }

  /**
   * Runs the process. Literals may be given as text, and a repeated input as a collection.
   *
   * @throws RefusedInputException if the request is at fault
   * @throws CanceledException if the listener says so
   */
  @Override
  public final Map<String, Object> execute(
      Map<String, Object> request, @Nullable ProgressListener listener) {
    // GeoServer parses inputs and runs chained processes only when they are asked for. What goes
    // wrong there has a message of its own, and is no fault of this process.
    Map<String, Object> parsed = new HashMap<>();
    request.keySet().forEach(name -> parsed.put(name, request.get(name)));
    ListenerProgress progress = new ListenerProgress(listener, title);
    try {
      Object answer;
      try {
        answer = attempt(parsed, progress, /* alone= */ false);
      } catch (RuntimeException e) {
        if (!isDeadlock(e)) {
          throw e;
        }
        answer = attempt(parsed, progress, /* alone= */ true);
      }
      progress.complete();
      return new LinkedHashMap<>(Map.of(RESULT, answer));
    } catch (RuntimeException e) {
      progress.rethrowCancel();
      throw explained(e);
    } catch (OutOfMemoryError e) {
      throw new ProcessException(
          name() + " ran out of memory. Use a smaller input, or give Java a larger heap (-Xmx).");
    }
  }

  private Object attempt(Map<String, Object> request, Progress progress, boolean alone) {
    try (OpenJob open = open(request, progress, alone)) {
      return answer(open.job());
    }
  }

  /** Admits a job and reads its inputs. */
  final OpenJob open(Map<String, Object> request, Progress progress, boolean alone) {
    Arguments arguments = new Arguments(name(), inputs, request);
    Estimate estimate = new Estimate(arguments, progress);
    estimate(estimate);
    MemoryBudget.Share memory = MemoryBudget.SHARED.open(progress);
    try {
      if (alone) {
        memory.admitAlone();
      }
      estimate.admitTo(memory);
      return new OpenJob(new Job(name(), inputs, arguments, progress, memory), memory);
    } catch (RuntimeException | Error e) {
      memory.close();
      throw e;
    }
  }

  /** GeoServer prints each message of a chain of causes, so a refusal carries no cause. */
  private ProcessException explained(RuntimeException failure) {
    if (failure instanceof ProcessException clean) {
      return clean;
    }
    // A parallel stream wraps what its workers threw, so the deepest refusal has the plain message.
    Throwable cause = failure;
    while (cause.getCause() != null
        && (!(cause instanceof BadInputException) || wrapsItsLike(cause))) {
      cause = cause.getCause();
    }
    return cause instanceof BadInputException
        ? new RefusedInputException(String.valueOf(cause.getMessage()))
        : new ProcessException(name() + " failed through a fault in Vereda.", failure);
  }

  private static boolean isDeadlock(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof MemoryBudget.Deadlock || isDeadlock(failure.getCause()));
  }

  private static boolean wrapsItsLike(Throwable failure) {
    String message = failure.getMessage();
    return message == null || message.equals(String.valueOf(failure.getCause()));
  }
}
