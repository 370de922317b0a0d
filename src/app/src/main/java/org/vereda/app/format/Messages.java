package org.vereda.app.format;

/** Makes other people's text fit for an error message. */
final class Messages {
  private static final int EXCERPT_LENGTH = 60;

  private Messages() {}

  /** The start of a piece of a file. */
  static String excerpt(String text) {
    return plain(text.length() > EXCERPT_LENGTH ? text.substring(0, EXCERPT_LENGTH) + "..." : text);
  }

  /** The text on one line, without the quotes and brackets that GeoServer escapes twice. */
  static String plain(String text) {
    return text.replaceAll("[\"'`<>]", "").replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
  }
}
