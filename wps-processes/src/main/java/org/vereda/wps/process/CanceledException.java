package org.vereda.wps.process;

import org.geotools.process.ProcessException;

/** The job stopped because its listener was cancelled. */
public final class CanceledException extends ProcessException {
  private static final long serialVersionUID = 1;

  CanceledException() {
    super("The job was cancelled.");
  }
}
