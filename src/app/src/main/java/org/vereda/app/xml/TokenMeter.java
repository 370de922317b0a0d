package org.vereda.app.xml;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.vereda.BadInputException;

/**
 * Bounds what the parser reads in one step. It streams text, but holds any other token whole, and a
 * name at five times its size. So the middle of a very long word in such a token is left out.
 */
final class TokenMeter extends FilterInputStream {
  private static final int LONGEST_TOKEN = 16 << 20;

  /** In bytes, more than any attribute value that the parser takes: none of those is cut. */
  private static final int LONGEST_WORD = 2 << 20;

  /** The end of a word stays, since it may be the {@code --} that closes a comment. */
  private static final int TAIL = 2;

  private static final int LOOKAHEAD = 4096;

  private int token;
  private long word;
  private int last;

  TokenMeter(InputStream in) {
    super(new BufferedInputStream(in));
  }

  void restart() {
    token = 0;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    // A start tag and its end tag must be cut at the same byte.
    long beforeCut = LONGEST_WORD - word;
    boolean isHeldWhole = token > LONGEST_WORD / 2;
    if (beforeCut <= 0 && isHeldWhole && last != '-' && !isInsideACharacter()) {
      skipToTail();
    }
    long wanted = beforeCut > 0 ? beforeCut : isHeldWhole ? 1 : length;
    int read = in.read(bytes, offset, (int) Math.min(length, wanted));
    if (read > 0) {
      count(read);
      int start = offset + read;
      while (start > offset && !endsAWord(bytes[start - 1] & 0xff)) {
        start--;
      }
      word = (start == offset ? word : 0) + offset + read - start;
      last = bytes[offset + read - 1];
    }
    return read;
  }

  private void skipToTail() throws IOException {
    for (int middle = middleAhead(); middle > 0; middle = middleAhead()) {
      in.skipNBytes(middle);
      count(middle);
    }
    while (isInsideACharacter()) {
      in.skipNBytes(1);
      count(1);
    }
  }

  /** How many of the next bytes are sure to come before the word's tail. */
  private int middleAhead() throws IOException {
    in.mark(LOOKAHEAD);
    byte[] ahead = in.readNBytes(LOOKAHEAD);
    in.reset();
    int end = 0;
    while (end < ahead.length && !endsAWord(ahead[end] & 0xff)) {
      end++;
    }
    return end - TAIL;
  }

  /** Whether the next byte continues a character of UTF-8. */
  private boolean isInsideACharacter() throws IOException {
    in.mark(1);
    int next = in.read();
    in.reset();
    return (next & 0xc0) == 0x80;
  }

  private static boolean endsAWord(int octet) {
    return switch (octet) {
      case '<', '>', '/', '=', '"', '\'', '&', ';' -> true;
      default -> octet <= ' ';
    };
  }

  private void count(int bytes) {
    token += bytes;
    if (token > LONGEST_TOKEN) {
      throw new BadInputException("The XML has a name or comment of over 16 MiB. Shorten it.");
    }
  }
}
