package org.vereda.app.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;

/**
 * The standard streams.
 *
 * @param showsProgress whether a person is watching standard error, which the launcher can tell
 */
record Terminal(InputStream in, OutputStream out, PrintWriter err, boolean showsProgress) {
  void say(String message) {
    err.println("vereda: " + message);
  }
}
