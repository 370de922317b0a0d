package org.vereda.app.format.geotiff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Gathers the tags of an image, and encodes them for a little-endian TIFF or BigTIFF. */
final class DirectoryWriter {
  private record Field(int type, byte[] bytes) {}

  private final Map<Integer, Field> fields = new TreeMap<>();

  void putIntegers(int tag, int type, long... values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * Directory.SIZES[type]).order(ByteOrder.LITTLE_ENDIAN);
    for (long value : values) {
      put(bytes, value, Directory.SIZES[type]);
    }
    fields.put(tag, new Field(type, bytes.array()));
  }

  void putReals(int tag, double... values) {
    putIntegers(
        tag, Directory.DOUBLE, Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
  }

  void putText(int tag, String text) {
    fields.put(tag, new Field(Directory.ASCII, (text + "\0").getBytes(UTF_8)));
  }

  /** The first bytes of a file whose directory is at a position. */
  static byte[] header(long position, boolean isBig) {
    ByteBuffer header =
        ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN).putShort((short) 0x4949);
    if (isBig) {
      header.putShort((short) Directory.BIG).putInt(Long.BYTES).putLong(position);
    } else {
      header.putShort((short) Directory.CLASSIC).putInt((int) position);
    }
    return header.array();
  }

  /** The directory, followed by the values that do not fit in it. */
  byte[] encode(long position, boolean isBig) {
    int word = isBig ? Long.BYTES : Integer.BYTES;
    int countBytes = isBig ? word : Short.BYTES;
    int end = countBytes + fields.size() * (4 + 2 * word) + word;
    int valueBytes = fields.values().stream().mapToInt(field -> field.bytes.length + 1).sum();
    ByteBuffer bytes = ByteBuffer.allocate(end + valueBytes).order(ByteOrder.LITTLE_ENDIAN);
    put(bytes, fields.size(), countBytes);
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      bytes.putShort(entry.getKey().shortValue()).putShort((short) field.type);
      put(bytes, field.bytes.length / Directory.SIZES[field.type], word);
      if (field.bytes.length <= word) {
        bytes.put(Arrays.copyOf(field.bytes, word));
      } else {
        end += end % 2;
        put(bytes, position + end, word);
        bytes.put(end, field.bytes);
        end += field.bytes.length;
      }
    }
    return Arrays.copyOf(bytes.array(), end);
  }

  private static void put(ByteBuffer bytes, long value, int size) {
    for (int i = 0; i < size; i++) {
      bytes.put((byte) (value >> (Byte.SIZE * i)));
    }
  }
}
