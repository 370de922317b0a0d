package org.vereda.app.host;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Gathers the notes that readers and processes log on one job's thread. */
final class JobNotes extends Handler implements AutoCloseable {
  /** They travel in headers, whose size clients limit. */
  private static final int MOST_NOTES = 8;

  private static final int LONGEST_NOTE = 400;

  private final Logger logger = Logger.getLogger("org.vereda");
  private final Thread thread = Thread.currentThread();
  private final List<String> notes = new ArrayList<>();

  JobNotes() {
    logger.addHandler(this);
  }

  List<String> list() {
    List<String> kept = new ArrayList<>(notes.subList(0, Math.min(notes.size(), MOST_NOTES)));
    if (notes.size() > MOST_NOTES) {
      kept.add("The server's log has " + (notes.size() - MOST_NOTES) + " more notes.");
    }
    return kept;
  }

  @Override
  public void publish(LogRecord entry) {
    if (Thread.currentThread().equals(thread) && entry.getLevel().equals(Level.WARNING)) {
      String line = String.valueOf(entry.getMessage()).replaceAll("\\p{Cntrl}", " ");
      String note = line.length() > LONGEST_NOTE ? line.substring(0, LONGEST_NOTE) + "..." : line;
      if (!notes.contains(note)) {
        notes.add(note);
      }
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
  }
}
