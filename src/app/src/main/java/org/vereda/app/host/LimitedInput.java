package org.vereda.app.host;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.vereda.wps.limits.Limit;

/** Refuses to read past the request size limit, whatever length the sender declared. */
final class LimitedInput extends FilterInputStream {
  private long count;

  LimitedInput(InputStream in) {
    super(in);
  }

  @Override
  public int read() throws IOException {
    int value = super.read();
    counted(value < 0 ? 0 : 1);
    return value;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read = super.read(bytes, offset, length);
    counted(Math.max(read, 0));
    return read;
  }

  private void counted(int bytes) {
    count += bytes;
    Limit.REQUEST_BYTES.check("request", count);
  }
}
