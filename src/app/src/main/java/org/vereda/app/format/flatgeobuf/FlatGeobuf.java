package org.vereda.app.format.flatgeobuf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.LittleEndianDataOutputStream;
import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Table;
import org.wololo.flatgeobuf.Constants;
import org.wololo.flatgeobuf.PackedRTree;
import org.wololo.flatgeobuf.generated.Column;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Feature;
import org.wololo.flatgeobuf.generated.Header;

/** FlatGeobuf. It is written with no index, since an index would reorder the features. */
public final class FlatGeobuf {
  private record Field(String name, int type) {}

  private FlatGeobuf() {}

  public static SimpleFeatureCollection read(InputStream in) throws IOException {
    ByteBuffer file = Binary.littleEndian(ReadLimits.readAll(in));
    return Binary.decode(() -> decode(file));
  }

  private static SimpleFeatureCollection decode(ByteBuffer file) {
    if (!Constants.isFlatgeobuf(Binary.take(Constants.MAGIC_BYTES.length, file))) {
      throw new BadInputException("it is not FlatGeobuf. Give it the extension of its format.");
    }
    Header header = Header.getRootAsHeader(Binary.take(file.getInt(), file));
    int count = Binary.fitting(Math.toIntExact(header.featuresCount()), Integer.BYTES, file);
    if (header.indexNodeSize() > 1 && count > 0) {
      Binary.take(Math.toIntExact(PackedRTree.calcSize(count, header.indexNodeSize())), file);
    }
    LayerBuilder layer = new LayerBuilder();
    List<Field> fields = fields(header, layer);
    while (file.hasRemaining()) {
      Feature feature = Feature.getRootAsFeature(Binary.take(file.getInt(), file));
      ByteBuffer properties = feature.propertiesAsByteBuffer();
      // A lone byte after the last value is padding.
      while (properties != null && properties.remaining() > 1) {
        Field field = fields.get(Short.toUnsignedInt(properties.getShort()));
        layer.set(field.name(), value(field.type(), properties));
      }
      layer.add(null, FlatGeometry.read(feature.geometry(), header.geometryType()));
    }
    if (count > 0 && layer.size() != count) {
      throw Binary.damaged(null);
    }
    return layer.build(crs(header));
  }

  private static List<Field> fields(Header header, LayerBuilder layer) {
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < header.columnsLength(); i++) {
      Column column = header.columns(i);
      fields.add(new Field(text(column.nameAsByteBuffer()), column.type()));
      layer.set(fields.get(i).name(), null);
    }
    return fields;
  }

  private static Object value(int type, ByteBuffer bytes) {
    return switch (type) {
      case ColumnType.Bool -> bytes.get() != 0;
      case ColumnType.Byte -> (int) bytes.get();
      case ColumnType.UByte -> Byte.toUnsignedInt(bytes.get());
      case ColumnType.Short -> (int) bytes.getShort();
      case ColumnType.UShort -> Short.toUnsignedInt(bytes.getShort());
      case ColumnType.Int -> bytes.getInt();
      case ColumnType.UInt -> LayerBuilder.whole(Integer.toUnsignedLong(bytes.getInt()));
      case ColumnType.Long, ColumnType.ULong -> LayerBuilder.whole(bytes.getLong());
      // By way of its text, so that 0.3 stays 0.3.
      case ColumnType.Float -> Double.parseDouble(Float.toString(bytes.getFloat()));
      case ColumnType.Double -> bytes.getDouble();
      case ColumnType.Binary -> {
        byte[] blob = new byte[Binary.fitting(bytes.getInt(), 1, bytes)];
        bytes.get(blob);
        yield HexFormat.of().formatHex(blob);
      }
      default -> text(Binary.take(bytes.getInt(), bytes));
    };
  }

  private static @Nullable CoordinateReferenceSystem crs(Header header) {
    var crs = header.crs();
    String wkt = crs == null ? "" : text(crs.wktAsByteBuffer());
    if (crs == null || (crs.code() == 0 && wkt.isEmpty())) {
      return null;
    }
    String authority = text(crs.orgAsByteBuffer());
    return Crs.decode(authority.isEmpty() && crs.code() != 0 ? "EPSG" : authority, crs.code(), wkt);
  }

  // The generated getters of strings allocate whatever length a damaged file claims.
  private static String text(@Nullable ByteBuffer bytes) {
    return bytes == null ? "" : UTF_8.decode(bytes).toString();
  }

  public static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
    Table table = Table.of(features);
    boolean withZ = table.hasZ();
    FlatBufferBuilder builder = new FlatBufferBuilder();
    out.write(Constants.MAGIC_BYTES);
    builder.finishSizePrefixed(header(table, withZ, builder));
    out.write(builder.sizedByteArray());
    for (Table.Row row : table.rows()) {
      builder.clear();
      Geometry geometry = row.geometry();
      int shape =
          geometry == null || geometry.isEmpty() ? 0 : FlatGeometry.write(geometry, withZ, builder);
      int properties = Feature.createPropertiesVector(builder, properties(table, row));
      builder.finishSizePrefixed(Feature.createFeature(builder, shape, properties, 0));
      out.write(builder.sizedByteArray());
    }
  }

  private static int header(Table table, boolean withZ, FlatBufferBuilder builder) {
    int[] columns = table.columns().stream().mapToInt(column -> column(column, builder)).toArray();
    int columnList = Header.createColumnsVector(builder, columns);
    int crs = table.crs() == null ? 0 : crs(table.crs(), builder);
    Header.startHeader(builder);
    Header.addGeometryType(builder, table.kind().code());
    Header.addHasZ(builder, withZ);
    Header.addColumns(builder, columnList);
    Header.addFeaturesCount(builder, table.rows().size());
    Header.addIndexNodeSize(builder, 0);
    Header.addCrs(builder, crs);
    return Header.endHeader(builder);
  }

  private static int column(Table.Column column, FlatBufferBuilder builder) {
    int name = builder.createString(column.name());
    Column.startColumn(builder);
    Column.addName(builder, name);
    Column.addType(
        builder,
        switch (column.type()) {
          case BOOLEAN -> ColumnType.Bool;
          case WHOLE -> ColumnType.Long;
          case REAL -> ColumnType.Double;
          case TEXT -> ColumnType.String;
        });
    return Column.endColumn(builder);
  }

  private static int crs(CoordinateReferenceSystem crs, FlatBufferBuilder builder) {
    OptionalInt code = Crs.epsgCode(crs);
    int authority = code.isPresent() ? builder.createString("EPSG") : 0;
    int wkt = code.isPresent() ? 0 : builder.createString(Crs.wkt(crs));
    return org.wololo.flatgeobuf.generated.Crs.createCrs(
        builder, authority, code.orElse(0), 0, 0, wkt, 0);
  }

  private static byte[] properties(Table table, Table.Row row) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    LittleEndianDataOutputStream out = new LittleEndianDataOutputStream(bytes);
    for (int i = 0; i < table.columns().size(); i++) {
      Object value = row.get(table.columns().get(i));
      if (value == null) {
        continue;
      }
      out.writeShort(i);
      if (value instanceof Boolean flag) {
        out.writeBoolean(flag);
      } else if (value instanceof Long whole) {
        out.writeLong(whole);
      } else if (value instanceof Double real) {
        out.writeDouble(real);
      } else {
        byte[] text = value.toString().getBytes(UTF_8);
        out.writeInt(text.length);
        out.write(text);
      }
    }
    return bytes.toByteArray();
  }
}
