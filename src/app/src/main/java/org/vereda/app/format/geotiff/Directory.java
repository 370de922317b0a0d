package org.vereda.app.format.geotiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ByteSource;

/** The tags of one image in a TIFF or BigTIFF. */
final class Directory {
  static final int CLASSIC = 42;
  static final int BIG = 43;
  static final int ASCII = 2;
  static final int SHORT = 3;
  static final int LONG = 4;
  static final int DOUBLE = 12;
  static final int LONG8 = 16;

  /** The bytes of a value, by its type. */
  static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int FLOAT = 11;
  private static final int MOST_TAGS = 4096;

  /** More than a raster has of overviews and their masks. It also ends a chain that loops. */
  private static final int MOST_IMAGES = 80;

  private record Entry(int type, long count, long position) {}

  private final ByteSource file;
  private final ByteOrder order;
  private final Map<Integer, Entry> entries = new HashMap<>();

  private Directory(ByteSource file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  /** The images of a file, of which there is at least one. */
  static List<Directory> readAll(ByteSource file) throws IOException {
    try (ByteSource.Access access = file.open()) {
      ByteBuffer header = ByteBuffer.wrap(access.read(0, 16));
      char mark = header.getChar();
      header.order(mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int version = header.getChar();
      if ((mark != 0x4949 && mark != 0x4D4D) || (version != CLASSIC && version != BIG)) {
        throw new BadInputException(
            "it is cut short, damaged or not a GeoTIFF. Copy or save it again.");
      }
      int word = version == BIG ? Long.BYTES : Integer.BYTES;
      List<Directory> images = new ArrayList<>();
      long next = unsigned(header.position(word), word);
      do {
        Directory image = new Directory(file, header.order());
        next = image.readEntries(access, next, word);
        images.add(image);
      } while (next != 0 && images.size() < MOST_IMAGES);
      return images;
    }
  }

  ByteSource file() {
    return file;
  }

  ByteOrder order() {
    return order;
  }

  boolean has(int tag) {
    return entries.containsKey(tag);
  }

  /** The first value of a tag, and at most the largest int. */
  int number(int tag, int otherwise) throws IOException {
    long[] values = integers(tag);
    return values.length == 0 ? otherwise : (int) Math.min(values[0], Integer.MAX_VALUE);
  }

  long[] integers(int tag) throws IOException {
    ByteBuffer bytes = bytes(tag);
    int size = SIZES[type(tag)];
    long[] values = new long[bytes.remaining() / size];
    for (int i = 0; i < values.length; i++) {
      values[i] = unsigned(bytes, size);
    }
    return values;
  }

  double[] reals(int tag) throws IOException {
    int type = type(tag);
    if (type != DOUBLE && type != FLOAT) {
      return Arrays.stream(integers(tag)).asDoubleStream().toArray();
    }
    ByteBuffer bytes = bytes(tag);
    double[] values = new double[bytes.remaining() / SIZES[type]];
    for (int i = 0; i < values.length; i++) {
      values[i] = type == DOUBLE ? bytes.getDouble() : bytes.getFloat();
    }
    return values;
  }

  /** One character a byte, since keys point into text by bytes. */
  String text(int tag) throws IOException {
    return ISO_8859_1.decode(bytes(tag)).toString().replace('\0', ' ');
  }

  ByteBuffer bytes(int tag) throws IOException {
    Entry entry = entries.get(tag);
    if (entry == null) {
      return ByteBuffer.allocate(0);
    }
    long length = Math.min(entry.count, Integer.MAX_VALUE) * SIZES[entry.type];
    if (length > Math.min(file.length() - entry.position, Integer.MAX_VALUE)) {
      throw Binary.damaged(null);
    }
    try (ByteSource.Access access = file.open()) {
      return ByteBuffer.wrap(access.read(entry.position, (int) length)).order(order);
    }
  }

  private int type(int tag) {
    Entry entry = entries.get(tag);
    return entry == null ? SHORT : entry.type;
  }

  /** Returns the position of the next directory. A word is an offset or a count. */
  private long readEntries(ByteSource.Access access, long position, int word) throws IOException {
    int countBytes = word == Long.BYTES ? word : Short.BYTES;
    long count =
        unsigned(ByteBuffer.wrap(access.read(position, countBytes)).order(order), countBytes);
    if (count > MOST_TAGS) {
      throw Binary.damaged(null);
    }
    long start = position + countBytes;
    ByteBuffer bytes =
        ByteBuffer.wrap(access.read(start, (int) count * (4 + 2 * word) + word)).order(order);
    for (int i = 0; i < count; i++) {
      int tag = bytes.getChar();
      int type = bytes.getChar();
      long values = unsigned(bytes, word);
      long here = start + bytes.position();
      long elsewhere = unsigned(bytes, word);
      if (type < SIZES.length && SIZES[type] > 0) {
        entries.put(tag, new Entry(type, values, values <= word / SIZES[type] ? here : elsewhere));
      }
    }
    return unsigned(bytes, word);
  }

  private static long unsigned(ByteBuffer bytes, int size) {
    return switch (size) {
      case 1 -> Byte.toUnsignedLong(bytes.get());
      case 2 -> bytes.getChar();
      case 4 -> Integer.toUnsignedLong(bytes.getInt());
      default -> bytes.getLong() & Long.MAX_VALUE;
    };
  }
}
