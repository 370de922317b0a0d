package org.vereda.app.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.util.IO;

/**
 * One request's folder for uploads and results. The request and its job each hold it, and the last
 * to let go deletes it.
 */
final class ScratchFolder implements AutoCloseable {
  private final Path folder;
  private final AtomicInteger holders = new AtomicInteger(1);
  private final AtomicInteger files = new AtomicInteger();

  ScratchFolder(Path parent) {
    folder = parent.resolve(UUID.randomUUID().toString());
  }

  Path newFile() throws IOException {
    return Files.createDirectories(folder).resolve(Integer.toString(files.incrementAndGet()));
  }

  /** Adds a holder, who must close it too. */
  ScratchFolder share() {
    holders.incrementAndGet();
    return this;
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0 && files.get() > 0) {
      IO.delete(folder);
    }
  }
}
