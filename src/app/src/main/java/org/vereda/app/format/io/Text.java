package org.vereda.app.format.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;

/** The one place where bytes become text. */
public final class Text {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final char BROKEN = '\uFFFD';

  private static final Pattern XML_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding *= *[\"']([\\w-]+)");

  private Text() {}

  /**
   * Reads a text file whole. What its first bytes show wins over a .cpg file, and that over UTF-8.
   */
  public static String read(InputStream in, Sidecars sidecars) throws IOException {
    byte[] bytes = ReadLimits.readAll(in);
    Charset charset = shown(bytes);
    if (charset == null) {
      charset = declared(sidecars);
    }
    if (charset == null) {
      charset = guess(bytes);
    }
    return trimmed(new String(bytes, charset));
  }

  /** The text of a small file whose letters beyond ASCII do not matter. */
  public static String of(byte[] bytes) {
    Charset charset = shown(bytes);
    return trimmed(new String(bytes, charset == null ? UTF_8 : charset));
  }

  /**
   * A document in the encoding that its first bytes show, else that it declares, else as guessed.
   */
  public static String ofXml(byte[] bytes) {
    Charset charset = shown(bytes);
    Matcher declared =
        XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), WESTERN));
    if (charset == null && declared.lookingAt() && !declared.group(1).matches("(?i)utf.*")) {
      charset = codePage(declared.group(1));
    }
    return trimmed(new String(bytes, charset == null ? guess(bytes) : charset));
  }

  /** A text of numbers with one byte a letter. Only one that has a byte-order mark is copied. */
  public static ByteSource asAscii(ByteSource file) throws IOException {
    try (ByteSource.Access access = file.open()) {
      if (shown(access.read(0, (int) Math.min(file.length(), Integer.BYTES))) == null) {
        return file;
      }
      return ByteSource.of(read(access.stream(0, file.length()), Sidecars.NONE).getBytes(UTF_8));
    }
  }

  /** The encoding that a .cpg file names, as a code page or by its name. */
  public static @Nullable Charset declared(Sidecars sidecars) throws IOException {
    String page = sidecars.text("cpg").toUpperCase(Locale.ROOT).replaceFirst("^(ANSI|OEM) *", "");
    return page.isEmpty() || page.equals("SYSTEM") ? null : codePage(page);
  }

  public static Charset codePage(String page) {
    String name =
        switch (page) {
          case "65001" -> "UTF-8";
          case "874", "932", "936", "949", "950" -> "MS" + page;
          default ->
              page.replaceFirst("^(?:ISO)? ?8859-?(\\d+)$", "ISO-8859-$1")
                  .replaceFirst("^\\d+$", "cp$0");
        };
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "its encoding, " + Messages.excerpt(page) + ", is not known. Save it as UTF-8.", e);
    }
  }

  /** UTF-8 if the bytes are that, or mostly so, and else the likeliest code page. */
  public static Charset guess(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    long broken = text.indexOf(BROKEN) < 0 ? 0 : text.chars().filter(c -> c == BROKEN).count();
    if (broken == 0) {
      return UTF_8;
    }
    if (text.chars().filter(c -> c > '~' && c != BROKEN).count() > broken) {
      Messages.note("some bytes of a file are not UTF-8 like the rest, and became " + BROKEN + ".");
      return UTF_8;
    }
    // No file says which code page it is in, so the user is told.
    Messages.note(
        "text that is not UTF-8 was read as Windows-1252. If letters look wrong, save the file as"
            + " UTF-8, or put its code page, such as 1250, in a .cpg file of the same name.");
    return WESTERN;
  }

  /** The encoding that a byte-order mark shows, or the zeros beside the first letter. */
  private static @Nullable Charset shown(byte[] bytes) {
    int head = bytes.length < Integer.BYTES ? -1 : ByteBuffer.wrap(bytes).getInt();
    if (head >>> 8 == 0xEFBBBF) {
      return UTF_8;
    }
    if (head == 0xFFFE0000 || head == 0xFEFF) {
      return Charset.forName("UTF-32");
    }
    if (head >>> 16 == 0xFEFF || (head & 0xFF00FF00) == 0) {
      return UTF_16BE;
    }
    return head >>> 16 == 0xFFFE || (head & 0x00FF00FF) == 0 ? UTF_16LE : null;
  }

  /** Without the byte-order mark, and the end-of-file mark of DOS. */
  private static String trimmed(String text) {
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0, end);
  }
}
