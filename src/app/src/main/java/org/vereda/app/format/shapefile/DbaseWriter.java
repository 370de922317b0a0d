package org.vereda.app.format.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.vereda.app.format.shapefile.DbaseReader.BLOCK_BYTES;
import static org.vereda.app.format.shapefile.DbaseReader.END_OF_FIELDS;
import static org.vereda.app.format.shapefile.DbaseReader.NAME_BYTES;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.layer.Names;
import org.vereda.app.format.layer.Table;

/** Encodes a layer's attributes as a dBASE table in UTF-8. No value is cut or rounded. */
final class DbaseWriter {
  private static final int MOST_FIELDS = 255;
  private static final int WIDEST = 254;
  private static final byte END_OF_FILE = 0x1A;

  private record Field(String name, Table.Type type, List<byte[]> cells, int width) {}

  private DbaseWriter() {}

  static byte[] encode(Table table) {
    List<Field> fields = fields(table);
    int headerBytes = BLOCK_BYTES * (fields.size() + 1) + 1;
    int rowBytes = 1 + fields.stream().mapToInt(Field::width).sum();
    int rows = table.rows().size();
    byte[] bytes = ShapeWriter.allocate(headerBytes + (long) rows * rowBytes + 1);
    ByteBuffer file = Binary.littleEndian(bytes);
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    file.put((byte) 3).put((byte) (today.getYear() - 1900));
    file.put((byte) today.getMonthValue()).put((byte) today.getDayOfMonth());
    file.putInt(rows).putShort((short) headerBytes).putShort((short) rowBytes);
    for (int i = 0; i < fields.size(); i++) {
      describe(fields.get(i), file, BLOCK_BYTES * (i + 1));
    }
    file.put(headerBytes - 1, END_OF_FIELDS);
    Arrays.fill(bytes, headerBytes, bytes.length, (byte) ' ');
    int at = headerBytes;
    for (int row = 0; row < rows; row++) {
      at++;
      for (Field field : fields) {
        byte[] cell = field.cells().get(row);
        file.put(field.type() == Table.Type.TEXT ? at : at + field.width() - cell.length, cell);
        at += field.width();
      }
    }
    bytes[at] = END_OF_FILE;
    return bytes;
  }

  private static List<Field> fields(Table table) {
    if (table.columns().size() > MOST_FIELDS) {
      throw new BadInputException(
          "a shapefile holds at most " + MOST_FIELDS + " attributes. Write a GeoPackage instead.");
    }
    Names names = new Names(NAME_BYTES - 1);
    List<Field> fields = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      String name = names.claim(column.name());
      if (!name.equals(column.name())) {
        Messages.note("the attribute " + column.name() + " is " + name + " in the shapefile.");
      }
      List<byte[]> cells =
          table.rows().stream().map(row -> cell(row.get(column), column.type())).toList();
      fields.add(field(name, column.type(), cells));
    }
    if (fields.isEmpty()) {
      // A table needs a column.
      var positions =
          IntStream.range(0, table.rows().size()).mapToObj(i -> cell(i, Table.Type.WHOLE));
      fields.add(field("fid", Table.Type.WHOLE, positions.toList()));
    }
    return fields;
  }

  private static Field field(String name, Table.Type type, List<byte[]> cells) {
    int longest = cells.stream().mapToInt(cell -> cell.length).max().orElse(0);
    if (longest > WIDEST) {
      throw new BadInputException(
          "a text in %s has %d bytes, and a shapefile holds %d. Write a GeoPackage instead."
              .formatted(name, longest, WIDEST));
    }
    int usual =
        switch (type) {
          case BOOLEAN, TEXT -> 1;
          case WHOLE -> 9;
          case REAL -> 24;
        };
    return new Field(name, type, cells, Math.max(usual, longest));
  }

  private static void describe(Field field, ByteBuffer file, int at) {
    char type =
        switch (field.type()) {
          case BOOLEAN -> 'L';
          case WHOLE, REAL -> 'N';
          case TEXT -> 'C';
        };
    file.put(at, field.name().getBytes(UTF_8)).put(at + NAME_BYTES, (byte) type);
    file.put(at + 16, (byte) field.width());
    file.put(at + 17, (byte) (field.type() == Table.Type.REAL ? 15 : 0));
  }

  private static byte[] cell(@Nullable Object value, Table.Type type) {
    if (value == null && type == Table.Type.BOOLEAN) {
      return new byte[] {'?'};
    }
    if (value instanceof Boolean flag) {
      return new byte[] {(byte) (flag ? 'T' : 'F')};
    }
    return value == null ? new byte[0] : value.toString().getBytes(UTF_8);
  }
}
