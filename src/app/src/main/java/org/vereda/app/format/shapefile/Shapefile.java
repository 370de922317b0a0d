package org.vereda.app.format.shapefile;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.crs.Prj;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.io.Text;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Table;

/** A shapefile: the shapes, their index, their attributes, and the .prj and .cpg files. */
public final class Shapefile {
  private Shapefile() {}

  public static SimpleFeatureCollection read(Sidecars parts) throws IOException {
    byte[] shp = required(parts, "shp");
    byte[] shx = parts.bytes("shx");
    List<@Nullable Geometry> shapes = Binary.decode(() -> ShapeReader.read(shp, shx));
    LayerBuilder layer = new LayerBuilder();
    byte[] dbf = parts.bytes("dbf");
    if (dbf == null) {
      Messages.note("a shapefile's .dbf file is missing, so its shapes have no attributes.");
      shapes.forEach(shape -> layer.add(null, shape));
      return layer.build(Prj.read(parts));
    }
    DbaseReader table = DbaseReader.of(dbf, Text.declared(parts));
    if (table.size() != shapes.size()) {
      throw new BadInputException(
          "it has %d shapes but %d rows of attributes. Copy or save all its files again."
              .formatted(shapes.size(), table.size()));
    }
    table.declareColumns(layer);
    for (int i = 0; i < shapes.size(); i++) {
      if (!table.isDeleted(i)) {
        table.setAttributes(i, layer);
        layer.add(null, shapes.get(i));
      }
    }
    return layer.build(Prj.read(parts));
  }

  public static void write(SimpleFeatureCollection features, Path file) throws IOException {
    for (Map.Entry<String, byte[]> part : encode(features).entrySet()) {
      String extension = part.getKey();
      Files.write(
          extension.equals("shp") ? file : Sidecars.beside(file, extension), part.getValue());
    }
  }

  /** The content of each file, by its extension. */
  public static Map<String, byte[]> encode(SimpleFeatureCollection features) {
    Table table = Table.of(features);
    ShapeWriter shapes = new ShapeWriter(table);
    Map<String, byte[]> parts = new LinkedHashMap<>();
    parts.put("shp", shapes.shp());
    parts.put("shx", shapes.shx());
    parts.put("dbf", DbaseWriter.encode(table));
    parts.put("cpg", "UTF-8".getBytes(US_ASCII));
    if (table.crs() != null) {
      parts.put("prj", Crs.wkt(table.crs()).getBytes(US_ASCII));
    }
    return parts;
  }

  private static byte[] required(Sidecars parts, String extension) throws IOException {
    byte[] bytes = parts.bytes(extension);
    if (bytes == null) {
      throw new BadInputException(
          "its ." + extension + " file is missing. Keep the files of a shapefile together.");
    }
    return bytes;
  }
}
