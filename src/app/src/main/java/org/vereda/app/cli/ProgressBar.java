package org.vereda.app.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.geotools.data.util.NullProgressListener;

/** A job's progress on one line of a terminal, which is wiped when the job ends. */
final class ProgressBar extends NullProgressListener implements AutoCloseable {
  private static final int CELLS = 30;

  private final Terminal terminal;
  private final String label;
  private final long start = System.nanoTime();
  private String shown = "";

  ProgressBar(Terminal terminal, String label) {
    this.terminal = terminal;
    this.label = label;
  }

  @Override
  public synchronized void progress(float percent) {
    int filled = Math.round(percent / 100 * CELLS);
    show(
        String.format(
            Locale.ROOT,
            "%s [%-" + CELLS + "s] %3.0f%% %d s",
            label,
            "=".repeat(filled),
            percent,
            (System.nanoTime() - start) / 1_000_000_000));
  }

  @Override
  public synchronized void close() {
    show(" ".repeat(shown.length()));
  }

  private void show(String line) {
    if (terminal.showsProgress() && !line.equals(shown)) {
      PrintWriter err = terminal.err();
      err.print(line + "\r");
      err.flush();
      shown = line;
    }
  }
}
