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

  /**
   * Code pages with the header's language bytes for each, but for Western ones, which often hold
   * UTF-8.
   */
  private static final Map<String, List<Integer>> CODE_PAGES =
      Map.ofEntries(
          Map.entry("437", List.of(0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B)),
          Map.entry(
              "850", List.of(0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37)),
          Map.entry("852", List.of(0x1F, 0x22, 0x23, 0x40, 0x64, 0x87)),
          Map.entry("737", List.of(0x6A, 0x86)),
          Map.entry("857", List.of(0x6B, 0x88)),
          Map.entry("860", List.of(0x24)),
          Map.entry("861", List.of(0x67)),
          Map.entry("863", List.of(0x1C, 0x6C)),
          Map.entry("865", List.of(0x08, 0x17, 0x66)),
          Map.entry("866", List.of(0x26, 0x65)),
          Map.entry("874", List.of(0x50, 0x7C)),
          Map.entry("932", List.of(0x13, 0x7B)),
          Map.entry("936", List.of(0x4D, 0x7A)),
          Map.entry("949", List.of(0x4E, 0x79)),
          Map.entry("950", List.of(0x4F, 0x78)),
          Map.entry("1250", List.of(0xC8)),
          Map.entry("1251", List.of(0xC9)),
          Map.entry("1253", List.of(0xCB)),
          Map.entry("1254", List.of(0xCA)),
          Map.entry("1255", List.of(0x7D)),
          Map.entry("1256", List.of(0x7E)),
          Map.entry("1257", List.of(0xCC)));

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
    for (Map.Entry<String, List<Integer>> page : CODE_PAGES.entrySet()) {
      if (page.getValue().contains(language)) {
        return Text.codePage(page.getKey());
      }
    }
    return Text.guess(Arrays.copyOfRange(file, firstRow, firstRow + size * rowBytes));
  }
}
