package org.vereda.spark;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Passes on what a process tells its user, until it is closed. Each note is passed on once. */
final class Notes extends Handler implements AutoCloseable {
  // Held here, since the log manager forgets a logger that nobody holds.
  private static final Logger OURS = Logger.getLogger("org.vereda");

  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private final Consumer<String> reader;

  Notes(Consumer<String> reader) {
    this.reader = reader;
    OURS.setUseParentHandlers(false);
    OURS.addHandler(this);
  }

  void tell(String note) {
    if (told.add(note)) {
      reader.accept(note);
    }
  }

  @Override
  public void publish(LogRecord note) {
    tell(note.getMessage());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    OURS.removeHandler(this);
  }
}
