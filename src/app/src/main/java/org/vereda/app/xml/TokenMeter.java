package org.vereda.app.xml;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.vereda.BadInputException;

/** Bounds what the parser reads in one step. It streams text, but holds any other token whole. */
final class TokenMeter extends FilterInputStream {
  private static final int LONGEST_TOKEN = 16 << 20;

  private int count;

  TokenMeter(InputStream in) {
    super(in);
  }

  void restart() {
    count = 0;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read = super.read(bytes, offset, length);
    count += Math.max(read, 0);
    if (count > LONGEST_TOKEN) {
      throw new BadInputException("The XML has a name or comment of over 16 MiB. Shorten it.");
    }
    return read;
  }
}
