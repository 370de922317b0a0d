package org.vereda.app.host;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.geotools.process.ProcessException;
import org.vereda.BadInputException;
import org.vereda.app.host.WpsRequest.ResponseForm;

/** One Execute, from its acceptance to its encoded result. The first outcome is final. */
final class Execution {
  sealed interface Status {}

  record Accepted() implements Status {}

  record Started(int percent, String task) implements Status {}

  record Succeeded(Path file, List<String> notes) implements Status {}

  record Failed(ServiceException cause) implements Status {}

  private static final System.Logger LOG = System.getLogger(Execution.class.getName());

  private final String id = UUID.randomUUID().toString();
  private final Instant created = Instant.now().truncatedTo(ChronoUnit.MILLIS);
  private final CompletableFuture<Status> outcome = new CompletableFuture<>();
  private final Invocation invocation;
  private final ResponseForm form;
  private final WireFormat format;
  private final ScratchFolder folder;
  private final JobProgress progress;
  private volatile boolean started;

  Execution(Invocation invocation, ResponseForm form, ScratchFolder folder) {
    this.invocation = invocation;
    this.form = form;
    this.format = WireFormat.find(invocation.offering().output(), form.output().mimeType());
    this.folder = folder;
    this.progress = new JobProgress(invocation.processCount());
  }

  String id() {
    return id;
  }

  Instant created() {
    return created;
  }

  Offering offering() {
    return invocation.offering();
  }

  ResponseForm form() {
    return form;
  }

  WireFormat format() {
    return format;
  }

  ScratchFolder folder() {
    return folder;
  }

  String fileName() {
    return offering().output().key + "." + format.extension();
  }

  Status status() {
    return outcome.getNow(started ? progress.status() : new Accepted());
  }

  Status await() {
    return outcome.join();
  }

  Status dismiss() {
    var dismissed =
        new Failed(ServiceException.general("The process execution has been dismissed"));
    outcome.complete(dismissed);
    progress.setCanceled(true);
    return dismissed;
  }

  void run() {
    started = true;
    try (var notes = new JobNotes()) {
      Object result = invocation.run(progress);
      Path file = folder.newFile();
      format.write(result, file, progress);
      outcome.complete(new Succeeded(file, notes.list()));
    } catch (ServiceException e) {
      outcome.complete(new Failed(e));
    } catch (IOException | RuntimeException | Error e) {
      // Errors too: a client is waiting for the outcome.
      if (!progress.isCanceled()) {
        String message = "Process failed during execution\n" + explain(e);
        outcome.complete(new Failed(ServiceException.general(message)));
      }
    } finally {
      invocation.dispose();
    }
  }

  private String explain(Throwable failure) {
    if (failure instanceof ProcessException || failure instanceof BadInputException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "The server ran out of memory. Send less data, or start it with a larger heap.";
    }
    LOG.log(System.Logger.Level.ERROR, offering().identifier() + " failed", failure);
    return failure.toString();
  }
}
