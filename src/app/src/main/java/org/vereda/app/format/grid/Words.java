package org.vereda.app.format.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.vereda.BadInputException;
import org.vereda.app.format.io.ByteSource;
import org.vereda.app.format.io.Messages;
import org.vereda.wps.layer.Numbers;

/** The words of an ASCII text, from some position in a file on. */
final class Words {
  private static final int LONGEST = 400;
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS =
      IntStream.rangeClosed(0, EXACT_DIGITS).mapToDouble(n -> Math.pow(10, n)).toArray();
  private static final Set<String> NO_VALUE = Set.of("nan", "-nan", "null", "*");

  private final ByteSource.Access file;
  private final long length;
  private final byte[] buffer;
  private final byte[] word = new byte[LONGEST];
  private long bufferStart;
  private int filled;
  private int at;
  private int size;
  private long start;

  Words(ByteSource.Access file, long length, int bufferBytes) {
    this.file = file;
    this.length = length;
    this.buffer = new byte[bufferBytes];
  }

  void seek(long position) {
    if (position < bufferStart || position > bufferStart + filled) {
      bufferStart = position;
      filled = 0;
    }
    at = (int) (position - bufferStart);
  }

  /** Moves to the next word, unless the text ends. */
  boolean next() throws IOException {
    int next = nextByte();
    while (next >= 0 && next <= ' ') {
      next = nextByte();
    }
    start = bufferStart + at - (next < 0 ? 0 : 1);
    for (size = 0; next > ' '; next = nextByte()) {
      if (size == LONGEST) {
        throw notANumber();
      }
      word[size++] = (byte) next;
    }
    return size > 0;
  }

  /** Where the word starts. */
  long start() {
    return start;
  }

  String text() {
    return new String(word, 0, size, UTF_8);
  }

  /** The word as a number, with the decimal comma that ArcGIS writes in some countries. */
  double number() throws IOException {
    boolean negative = size > 0 && word[0] == '-';
    long digits = 0;
    int count = 0;
    int beforeMark = -1;
    for (int i = negative ? 1 : 0; i < size; i++) {
      if (word[i] >= '0' && word[i] <= '9' && count < EXACT_DIGITS) {
        digits = 10 * digits + word[i] - '0';
        count++;
      } else if (word[i] == '.' && beforeMark < 0) {
        beforeMark = count;
      } else {
        return unusualNumber();
      }
    }
    // Both are exact, so their quotient is rounded correctly.
    double value = digits / POWERS[beforeMark < 0 ? 0 : count - beforeMark];
    return count == 0 ? unusualNumber() : negative ? -value : value;
  }

  /** A refusal that names the line of the word. */
  BadInputException refuse(String complaint) throws IOException {
    long line = 1;
    InputStream before = file.stream(0, start);
    for (int last = 0, next = before.read(); next >= 0; last = next, next = before.read()) {
      line += next == '\r' || (next == '\n' && last != '\r') ? 1 : 0;
    }
    return new BadInputException("line " + line + ": " + complaint);
  }

  private double unusualNumber() throws IOException {
    double value = Numbers.parse(text().replace(',', '.'));
    if (Double.isNaN(value) && !NO_VALUE.contains(text().toLowerCase(Locale.ROOT))) {
      throw notANumber();
    }
    return value;
  }

  private BadInputException notANumber() throws IOException {
    return refuse(
        (size == 0 ? "nothing" : Messages.excerpt(text()))
            + " stands where a number should. Mend it.");
  }

  private int nextByte() throws IOException {
    if (at == filled) {
      bufferStart += filled;
      filled = (int) Math.min(buffer.length, length - bufferStart);
      at = 0;
      if (filled == 0) {
        return -1;
      }
      file.read(bufferStart, buffer, filled);
    }
    return Byte.toUnsignedInt(buffer[at++]);
  }
}
