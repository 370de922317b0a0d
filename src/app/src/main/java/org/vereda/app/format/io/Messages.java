package org.vereda.app.format.io;

import java.util.logging.Logger;

/** What the formats tell the user. */
public final class Messages {
  private static final int EXCERPT_LENGTH = 60;

  private Messages() {}

  /** Tells of something that is no error, but that the user might not expect. */
  public static void note(String message) {
    Logger.getLogger("org.vereda").warning(message);
  }

  /** The start of a piece of a file. */
  public static String excerpt(String text) {
    return plain(text.length() > EXCERPT_LENGTH ? text.substring(0, EXCERPT_LENGTH) + "..." : text);
  }

  /** The text on one line, without the quotes and brackets that GeoServer escapes twice. */
  public static String plain(String text) {
    return text.replaceAll("[\"'`<>]", "").replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
  }
}
