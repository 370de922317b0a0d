package org.vereda.app.format.shapefile;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.Text;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Names;
import org.vereda.app.format.table.DecimalMark;

/** Reads the attributes of a shapefile from its dBASE table. */
final class DbaseReader {
  static final int BLOCK_BYTES = 32;
  static final int NAME_BYTES = 11;
  static final byte END_OF_FIELDS = 0x0D;

  /** Code pages by the header's language byte, but for Western ones, which often hold UTF-8. */
  private static final Map<Integer, String> CODE_PAGES =
      Map.ofEntries(
          Map.entry(0x01, "437"),
          Map.entry(0x02, "850"),
          Map.entry(0x13, "932"),
          Map.entry(0x26, "866"),
          Map.entry(0x4D, "936"),
          Map.entry(0x4E, "949"),
          Map.entry(0x4F, "950"),
          Map.entry(0x50, "874"),
          Map.entry(0x64, "852"),
          Map.entry(0x65, "866"),
          Map.entry(0xC8, "1250"),
          Map.entry(0xC9, "1251"),
          Map.entry(0xCA, "1254"),
          Map.entry(0xCB, "1253"),
          Map.entry(0xCC, "1257"));

  private record Field(String name, char type, int offset, int width, int decimals) {}

  private final byte[] file;
  private final int size;
  private final int firstRow;
  private final int rowBytes;
  private final Charset charset;
  private final List<Field> fields = new ArrayList<>();

  /** The table, in the encoding that the .cpg file declares, if there is one. */
  static DbaseReader of(byte[] file, @Nullable Charset declared) {
    return Binary.decode(() -> new DbaseReader(file, declared));
  }

  private DbaseReader(byte[] file, @Nullable Charset declared) {
    this.file = file;
    ByteBuffer header = Binary.littleEndian(file);
    firstRow = Short.toUnsignedInt(header.getShort(8));
    rowBytes = Short.toUnsignedInt(header.getShort(10));
    size = Binary.fitting(header.getInt(4), rowBytes, header.position(firstRow));
    charset = declared == null ? charset(Byte.toUnsignedInt(file[29])) : declared;
    Names names = new Names();
    // A row starts with its deletion mark.
    int offset = 1;
    for (int at = BLOCK_BYTES; at < firstRow && file[at] != END_OF_FIELDS; at += BLOCK_BYTES) {
      String name = names.claim(text(at, NAME_BYTES));
      int width = Byte.toUnsignedInt(file[at + 16]);
      fields.add(new Field(name, (char) file[at + NAME_BYTES], offset, width, file[at + 17]));
      offset += width;
    }
    if (offset > rowBytes) {
      throw Binary.damaged(null);
    }
  }

  int size() {
    return size;
  }

  boolean isDeleted(int row) {
    return file[firstRow + row * rowBytes] == '*';
  }

  void declareColumns(LayerBuilder layer) {
    fields.forEach(field -> layer.set(field.name(), null));
  }

  void setAttributes(int row, LayerBuilder layer) {
    for (Field field : fields) {
      String cell = text(firstRow + row * rowBytes + field.offset(), field.width());
      layer.set(field.name(), cell.isEmpty() ? null : value(cell, field));
    }
  }

  private static @Nullable Object value(String cell, Field field) {
    return switch (field.type()) {
      case 'N', 'F' -> cell.startsWith("*") ? null : number(cell, field);
      case 'L' -> cell.equals("?") ? null : "TtYy".contains(cell);
      case 'D' ->
          cell.equals("00000000")
              ? null
              : cell.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
      default -> cell;
    };
  }

  /** What is no number after all stays text. */
  private static Object number(String cell, Field field) {
    Number number = DecimalMark.POINT.parse(cell.replace(',', '.'));
    if (number == null) {
      return cell;
    }
    return field.decimals() > 0 ? Double.valueOf(number.doubleValue()) : number;
  }

  private String text(int start, int width) {
    int end = start;
    while (end < start + width && file[end] != 0) {
      end++;
    }
    return new String(file, start, end - start, charset).strip();
  }

  private Charset charset(int language) {
    String page = CODE_PAGES.get(language);
    if (page != null) {
      return Text.codePage(page);
    }
    return Text.guess(Arrays.copyOfRange(file, firstRow, firstRow + size * rowBytes));
  }
}
