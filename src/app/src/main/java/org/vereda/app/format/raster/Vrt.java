package org.vereda.app.format.raster;

import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.io.Element;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.Sidecars;
import org.vereda.app.format.io.Text;
import org.vereda.wps.layer.BandMetadata;

/** The first band of GDAL's virtual raster, as gdalbuildvrt and gdal_translate write it. */
public final class Vrt {
  private static final Set<String> SOURCES = Set.of("SimpleSource", "ComplexSource");
  private static final Set<String> FLOAT_TYPES =
      Set.of("Byte", "Int8", "Int16", "UInt16", "Float32");

  /** Opens a file that a virtual raster names. */
  @FunctionalInterface
  public interface Opener {
    GeoRaster open(Path file) throws IOException;
  }

  private Vrt() {}

  /** A source is opened when its cells are first needed. */
  public static GeoRaster read(Path file, Opener opener) throws IOException {
    Element root;
    try (InputStream in = Files.newInputStream(file)) {
      root = Element.parse(Text.read(in, Sidecars.NONE));
    }
    Element band = root.child("VRTRasterBand");
    if (!root.has("VRTRasterBand") || !root.has("GeoTransform")) {
      throw new BadInputException(
          "it holds no raster with a position on the map. Give one that does.");
    }
    String kind = root.attribute("subClass") + band.attribute("subClass");
    if (!kind.isEmpty() && !kind.equals("VRTSourcedRasterBand")) {
      throw unsupported(kind);
    }
    if (root.has("MaskBand") || band.has("MaskBand")) {
      throw unsupported("MaskBand");
    }
    BandMetadata metadata = BandMetadata.PLAIN.withUnit(Crs.metresPerHeightUnit(root.text("SRS")));
    List<Mosaic.Piece> pieces = new ArrayList<>();
    for (Element item : band.children()) {
      metadata = metadata.with(item.name(), item.text());
      if (item.name().endsWith("Source")) {
        pieces.add(piece(item, band.attribute("dataType"), file, opener));
      }
    }
    return new GeoRaster(
        new Mosaic(
            size(root, "rasterXSize"),
            size(root, "rasterYSize"),
            FLOAT_TYPES.contains(band.attribute("dataType")),
            pieces),
        metadata,
        AuxXml.geoTransform(root.text("GeoTransform")),
        root.text("SRS").isEmpty() ? null : Crs.decode(root.text("SRS")));
  }

  private static Mosaic.Piece piece(Element source, String type, Path vrt, Opener opener) {
    if (!SOURCES.contains(source.name())) {
      throw unsupported(source.name());
    }
    for (String feature : List.of("LUT", "Exponent", "ColorTableComponent")) {
      if (source.has(feature)) {
        throw unsupported(feature);
      }
    }
    if (!source.text("SourceBand").matches("1?")) {
      throw unsupported("band " + source.text("SourceBand"));
    }
    // Without rectangles, the source starts at the mosaic's corner.
    Rectangle2D everything = new Rectangle(Integer.MAX_VALUE, Integer.MAX_VALUE);
    Rectangle2D from = source.has("SrcRect") ? rectangle(source.child("SrcRect")) : everything;
    Rectangle2D to = source.has("DstRect") ? rectangle(source.child("DstRect")) : everything;
    if (source.has("SrcRect") != source.has("DstRect")) {
      throw unsupported("a source with one rectangle");
    }
    if (!source.attribute("resampling").matches("(?i)(near.*)?")
        && !from.getBounds().getSize().equals(to.getBounds().getSize())) {
      throw unsupported(source.attribute("resampling") + " resampling");
    }
    BandMetadata metadata = BandMetadata.PLAIN;
    for (var item :
        Map.of("NODATA", "NoDataValue", "ScaleRatio", "Scale", "ScaleOffset", "Offset")
            .entrySet()) {
      metadata =
          source.has(item.getKey())
              ? metadata.with(item.getValue(), source.text(item.getKey()))
              : metadata;
    }
    Path file = locate(source.child("SourceFilename"), vrt);
    return new Mosaic.Piece(
        String.valueOf(file.getFileName()), new LazySource(file, opener, metadata, type), from, to);
  }

  private static Path locate(Element name, Path vrt) {
    if (name.text().startsWith("/vsi")) {
      throw unsupported(name.text());
    }
    try {
      Path given = Path.of(name.text().replace('\\', '/'));
      Path file = name.attribute("relativeToVRT").equals("1") ? vrt.resolveSibling(given) : given;
      if (Files.isRegularFile(file)) {
        return file;
      }
    } catch (InvalidPathException e) {
      // Then it is not there either.
    }
    throw new BadInputException(
        "its source "
            + Messages.plain(name.text())
            + " is missing. Put it back, or build the VRT again.");
  }

  private static Rectangle2D rectangle(Element rectangle) {
    double[] numbers =
        Stream.of("xOff", "yOff", "xSize", "ySize")
            .mapToDouble(name -> BandMetadata.number(name, rectangle.attribute(name)))
            .toArray();
    return new Rectangle2D.Double(numbers[0], numbers[1], numbers[2], numbers[3]);
  }

  private static int size(Element root, String name) {
    if (!root.attribute(name).matches("[1-9]\\d{0,8}")) {
      throw new BadInputException("its " + name + " is not a whole number above 0. Mend it.");
    }
    return Integer.parseInt(root.attribute(name));
  }

  private static BadInputException unsupported(String feature) {
    return new BadInputException(
        "it uses %s, which Vereda does not read. Convert it first: gdal_translate in.vrt out.tif."
            .formatted(Messages.excerpt(feature)));
  }

  /** As in GDAL, a source gives its stored numbers, and its own scale does not count. */
  private static final class LazySource implements Mosaic.Source {
    private final Path file;
    private final Opener opener;
    private final BandMetadata metadata;
    private final String type;
    private @Nullable GeoRaster raster;

    LazySource(Path file, Opener opener, BandMetadata metadata, String type) {
      this.file = file;
      this.opener = opener;
      this.metadata = metadata;
      this.type = type;
    }

    @Override
    public double[] read(Rectangle window) throws IOException {
      GeoRaster opened = opened();
      Cells cells = opened.stored();
      double[] values = new double[window.width * window.height];
      Arrays.fill(values, Double.NaN);
      Rectangle part = window.intersection(new Rectangle(cells.columns(), cells.rows()));
      if (!part.isEmpty()) {
        double[] stored = cells.read(part);
        BandMetadata.PLAIN.withNoData(opened.metadata().noData()).apply(stored, cells.fitFloats());
        metadata.apply(stored, cells.fitFloats());
        if (!type.startsWith("Float")) {
          Arrays.setAll(
              stored, i -> Math.copySign(Math.floor(Math.abs(stored[i]) + 0.5), stored[i]));
        }
        for (int row = 0; row < part.height; row++) {
          System.arraycopy(stored, row * part.width, values, row * window.width, part.width);
        }
      }
      return values;
    }

    @Override
    public synchronized void close() throws IOException {
      if (raster != null) {
        raster.stored().close();
      }
    }

    private synchronized GeoRaster opened() throws IOException {
      if (raster == null) {
        raster = opener.open(file);
      }
      return raster;
    }
  }
}
