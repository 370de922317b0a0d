package org.vereda.app.format.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.vereda.wps.limits.Limit;

/** Refuses to read past a limit, whatever length the sender or the archive declared. */
public final class LimitedInput extends FilterInputStream {
  private final Limit limit;
  private final String subject;
  private long count;

  private LimitedInput(InputStream in, Limit limit, String subject) {
    super(in);
    this.limit = limit;
    this.subject = subject;
  }

  /** The body of a request, or the data that it refers to. */
  public static InputStream ofRequest(InputStream body) {
    return new LimitedInput(body, Limit.REQUEST_BYTES, "request");
  }

  public static InputStream unzipped(InputStream decompressor) {
    return new LimitedInput(decompressor, Limit.UNZIPPED_BYTES, ReadLimits.TOO_LARGE);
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
    limit.check(subject, count);
  }
}
