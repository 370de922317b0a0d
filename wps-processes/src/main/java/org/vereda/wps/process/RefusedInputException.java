package org.vereda.wps.process;

import org.geotools.process.ProcessException;

/** The request is at fault. Where one input is, the message starts with its name and a colon. */
public final class RefusedInputException extends ProcessException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_MESSAGE = 2000;

  RefusedInputException(String message) {
    super(printable(message));
  }

  /** Messages quote the user's data, and GeoServer escapes markup twice. */
  private static String printable(String message) {
    String plain =
        message.replaceAll("[\"']", "").replace('<', '(').replace('>', ')').replace("&", "and");
    plain = plain.replaceAll("\\p{Cntrl}", " ");
    int half = LONGEST_MESSAGE / 2;
    return plain.length() <= LONGEST_MESSAGE
        ? plain
        : plain.substring(0, half) + " ... " + plain.substring(plain.length() - half);
  }
}
