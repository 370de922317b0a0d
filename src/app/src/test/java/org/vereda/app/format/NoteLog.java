package org.vereda.app.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Gathers what Vereda tells the user, until it is closed. */
public final class NoteLog extends Handler implements AutoCloseable {
  private final Logger logger = Logger.getLogger("org.vereda");
  private final List<String> notes = Collections.synchronizedList(new ArrayList<>());

  public NoteLog() {
    logger.addHandler(this);
    logger.setUseParentHandlers(false);
  }

  public String text() {
    return String.join("\n", notes);
  }

  @Override
  public void publish(LogRecord note) {
    notes.add(note.getMessage());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
    logger.setUseParentHandlers(true);
  }
}
