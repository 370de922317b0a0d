package org.vereda.app.format.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.LayerChoice;
import org.vereda.app.format.io.LimitedInput;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.io.ZipDirectory;
import org.vereda.wps.limits.Limit;

/** A shapefile in a zip, in any of its folders. Nothing is unpacked to disk. */
public final class ZippedShapefile {
  /** A part of a shapefile, and not the twin that macOS adds with a name starting with a dot. */
  private static final Pattern PART =
      Pattern.compile("(?is)(.*/)?[^./][^/]*\\.(shp|shx|dbf|prj|cpg)");

  private ZippedShapefile() {}

  public static SimpleFeatureCollection read(InputStream in) throws IOException {
    return read(in, null);
  }

  public static SimpleFeatureCollection read(InputStream in, @Nullable String layerName)
      throws IOException {
    Map<String, byte[]> parts = unzip(ReadLimits.readAll(in));
    List<String> stems =
        parts.keySet().stream()
            .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".shp"))
            .map(name -> name.substring(0, name.lastIndexOf('.')))
            .toList();
    if (stems.isEmpty()) {
      throw new BadInputException("it holds no shapefile. Unzip it and give the file itself.");
    }
    List<String> names =
        stems.stream().map(stem -> stem.substring(stem.lastIndexOf('/') + 1)).toList();
    String stem = stems.get(LayerChoice.pick(names, layerName));
    return Shapefile.read(extension -> parts.get(stem + "." + extension));
  }

  /** Writes a shapefile called {@code result}. */
  public static void write(SimpleFeatureCollection features, OutputStream out) throws IOException {
    write(features, "result", out);
  }

  public static void write(SimpleFeatureCollection features, String layerName, OutputStream out)
      throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    for (Map.Entry<String, byte[]> part : Shapefile.encode(features).entrySet()) {
      zip.putNextEntry(new ZipEntry(layerName + "." + part.getKey()));
      zip.write(part.getValue());
    }
    zip.finish();
  }

  private static Map<String, byte[]> unzip(byte[] file) throws IOException {
    Limit.UNZIPPED_BYTES.check(ReadLimits.TOO_LARGE, new ZipDirectory(file).declaredBytes());
    Map<String, byte[]> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    long kept = 0;
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file), ISO_8859_1)) {
      InputStream content = LimitedInput.unzipped(zip);
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = entry.getName().replace('\\', '/');
        if (PART.matcher(name).matches()) {
          byte[] part = ReadLimits.readAll(content);
          kept += part.length;
          ReadLimits.forLayer(0, kept);
          parts.put(name, part);
        } else {
          content.transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw Binary.damaged(e);
    }
    return parts;
  }
}
