package org.vereda.wps;

import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Puts the notes of a test's jobs in a list, and not in the log. */
public record NoteLog(List<String> notes) implements BeforeEachCallback, AfterEachCallback {
  private static final Logger LOG = Logger.getLogger("org.vereda");

  @Override
  public void beforeEach(ExtensionContext test) {
    LOG.setFilter(note -> !notes.add(note.getMessage()));
  }

  @Override
  public void afterEach(ExtensionContext test) {
    LOG.setFilter(null);
  }
}
