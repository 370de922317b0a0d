package org.vereda.app.format.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.vereda.BadInputException;

/** The list of entries at the end of a zip, which a zip read as a stream never looks at. */
public final class ZipDirectory {
  // The records' signatures and fixed lengths, from PKWARE's APPNOTE §4.3.
  private static final int END = 0x06054b50;
  private static final int END_BYTES = 22;
  private static final int ENTRY = 0x02014b50;
  private static final int ENTRY_BYTES = 46;

  private static final int LONGEST_COMMENT = 0xFFFF;

  /** Stands for a size that is in the Zip64 extra field. */
  private static final int WIDE = -1;

  private static final int ZIP64_FIELD = 1;

  private final ByteBuffer zip;
  private final int end;

  /** A zip that is cut between two entries would read without complaint, and lose its .prj. */
  public ZipDirectory(byte[] file) {
    zip = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int last = file.length - END_BYTES;
    int earliest = Math.max(0, last - LONGEST_COMMENT);
    while (last >= earliest && zip.getInt(last) != END) {
      last--;
    }
    if (last < earliest) {
      throw new BadInputException("it is cut short or not a zip. Copy or save it again.");
    }
    end = last;
  }

  /** The bytes that the entries say they hold, as far as the list can be read. They may lie. */
  public long declaredBytes() {
    long total = 0;
    int entry = zip.getInt(end + 16);
    while (entry >= 0 && entry <= end - ENTRY_BYTES && zip.getInt(entry) == ENTRY) {
      int extra = entry + ENTRY_BYTES + zip.getChar(entry + 28);
      int comment = extra + zip.getChar(entry + 30);
      int size = zip.getInt(entry + 24);
      long bytes = size == WIDE ? wideSize(extra, comment) : Integer.toUnsignedLong(size);
      total += Math.min(bytes, Long.MAX_VALUE - total);
      entry = comment + zip.getChar(entry + 32);
    }
    return total;
  }

  private long wideSize(int firstField, int endOfFields) {
    int last = Math.min(endOfFields, end) - 12;
    for (int field = firstField; field >= 0 && field <= last; field += 4 + zip.getChar(field + 2)) {
      if (zip.getChar(field) == ZIP64_FIELD) {
        return Math.max(zip.getLong(field + 4), 0);
      }
    }
    return 0;
  }
}
