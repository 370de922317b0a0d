package org.vereda.app.cli;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Shows what Vereda logs, one line each, and keeps the libraries' chatter off the terminal. */
final class Notes extends Handler {
  // Held here, since the log manager forgets a logger that nobody holds.
  private static final Logger OURS = Logger.getLogger("org.vereda");

  private final Terminal terminal;

  private Notes(Terminal terminal) {
    this.terminal = terminal;
  }

  static void sendTo(Terminal terminal) {
    LogManager.getLogManager().reset();
    // HSQLDB, under the EPSG database, would otherwise put a console handler back.
    System.setProperty("hsqldb.reconfig_logging", "false");
    OURS.setLevel(Level.INFO);
    OURS.addHandler(new Notes(terminal));
  }

  @Override
  public void publish(LogRecord note) {
    terminal.say(new SimpleFormatter().formatMessage(note));
    if (note.getThrown() != null) {
      note.getThrown().printStackTrace(terminal.err());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
