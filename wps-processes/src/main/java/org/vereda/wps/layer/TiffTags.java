package org.vereda.wps.layer;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageInputStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * The tags of the GeoTIFF behind one of GeoServer's coverages. GeoTools passes over some that
 * change what the cells mean, but leaves its image reader among the coverage's properties.
 */
final class TiffTags {
  static final String READER = "JAI.ImageReader";

  private static final int SUBFILE_TYPE = 254;
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int PHOTOMETRIC = 262;
  private static final int ROWS_PER_STRIP = 278;
  private static final int TILE_WIDTH = 322;
  private static final int TILE_HEIGHT = 323;
  private static final int EXTRA_SAMPLES = 338;
  private static final int SAMPLE_FORMAT = 339;
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINTS = 33922;
  private static final int GEO_KEYS = 34735;
  private static final int GDAL_METADATA = 42112;
  private static final int GDAL_NO_DATA = 42113;

  private static final int RASTER_TYPE_KEY = 1025;
  private static final int VERTICAL_CRS_KEY = 4096;
  private static final int VERTICAL_DATUM_KEY = 4098;
  private static final int VERTICAL_UNIT_KEY = 4099;
  private static final int MOST_IMAGES = 80;
  private static final Pattern UNIT = Pattern.compile("sample=\"0\" role=\"unittype\">([^<]*)<");

  private final Map<Integer, List<String>> tags;
  private final boolean hasLateMask;

  /** The blocks that are left out, if there is no no-data value to fill them. */
  private final BitSet unfilled;

  private TiffTags(Map<Integer, List<String>> tags, boolean hasLateMask, BitSet unfilled) {
    this.tags = tags;
    this.hasLateMask = hasLateMask;
    this.unfilled = unfilled;
  }

  /** There are none for a coverage of any other origin. */
  static TiffTags of(GridCoverage2D coverage) {
    if (coverage.getProperty(READER) instanceof ImageReader reader) {
      // The operation that reads cells locks it too.
      synchronized (reader) {
        try {
          // GeoTools takes the second image for the mask, even if that is an overview.
          boolean hasLateMask = false;
          for (int image = 2; image < Math.min(reader.getNumImages(true), MOST_IMAGES); image++) {
            hasLateMask |=
                List.of("4").equals(fields(reader.getImageMetadata(image)).get(SUBFILE_TYPE));
          }
          Map<Integer, List<String>> tags = fields(reader.getImageMetadata(0));
          BitSet unfilled =
              !tags.containsKey(GDAL_NO_DATA) && reader.getInput() instanceof ImageInputStream file
                  ? AbsentBlocks.read(file)
                  : new BitSet();
          return new TiffTags(tags, hasLateMask, unfilled);
        } catch (IOException | RuntimeException noLongerOpen) {
          // Then only what GeoTools reports is known.
        }
      }
    }
    return new TiffTags(Map.of(), false, new BitSet());
  }

  /** What GeoTools is known to read wrongly in this file, if anything. */
  Optional<String> misreading() {
    if (number(PHOTOMETRIC, 0, 1) == 0) {
      return Optional.of("zero for white");
    }
    if (number(SAMPLE_FORMAT, 0, 1) == 3 && number(BITS, 0, 32) < 32) {
      return Optional.of("floats of fewer than 32 bits");
    }
    return hasLateMask ? Optional.of("a mask after its overviews") : Optional.empty();
  }

  boolean hasUnfilledBlocks() {
    return !unfilled.isEmpty();
  }

  /**
   * The blocks of the first band that GeoTools fills with junk, in a coverage's pixels. It is empty
   * if they cannot be found there, because the coverage is no plain crop of the file.
   */
  Optional<AbsentBlocks> junkBlocks(AffineTransform toWorld, Rectangle bounds) {
    if (!hasUnfilledBlocks() || number(COMPRESSION, 0, 1) != 1) {
      return Optional.of(AbsentBlocks.NONE);
    }
    if (rescales()) {
      return Optional.empty();
    }
    double width = number(WIDTH, 0, 1);
    double height = number(HEIGHT, 0, 1);
    Rectangle first =
        new Rectangle(
            (int) number(TILE_WIDTH, 0, width),
            (int) number(TILE_HEIGHT, 0, number(ROWS_PER_STRIP, 0, height)));
    int across = (int) Math.ceil(width / first.width);
    BitSet absent = unfilled.get(0, across * (int) Math.ceil(height / first.height));
    return new AbsentBlocks(absent, first, across).inCrop(toCellCentres(), toWorld, bounds);
  }

  /** Whether the file has a scale or an offset, which GeoTools applies before we see the cells. */
  boolean rescales() {
    return metadata().contains("role=\"scale\"") || metadata().contains("role=\"offset\"");
  }

  /** The band of transparency, or 0. GeoTools takes any second band of bytes for one. */
  int alphaBand(int bands) {
    int extras = values(EXTRA_SAMPLES).size();
    return extras > 0 && extras < bands && number(EXTRA_SAMPLES, extras - 1, 0) > 0 ? bands - 1 : 0;
  }

  /** Java's images have only unsigned bytes and only signed ints. */
  DoubleUnaryOperator withSign(int dataType) {
    double format = number(SAMPLE_FORMAT, 0, 1);
    if (dataType == DataBuffer.TYPE_BYTE && format == 2) {
      return stored -> stored > Byte.MAX_VALUE ? stored - 0x1p8 : stored;
    }
    boolean isUnsigned = dataType == DataBuffer.TYPE_INT && format == 1 && number(BITS, 0, 0) == 32;
    return isUnsigned ? stored -> stored < 0 ? stored + 0x1p32 : stored : stored -> stored;
  }

  /** The scale of heights that GDAL heeds beside a vertical CRS. */
  double scale() {
    return scalesHeights() ? number(PIXEL_SCALE, 2, 1) : 1;
  }

  double offset() {
    return scalesHeights() ? number(TIE_POINTS, 5, 0) - number(TIE_POINTS, 2, 0) * scale() : 0;
  }

  /** NaN if none is declared. */
  double metresPerUnit() {
    Matcher named = UNIT.matcher(metadata());
    double metres = named.find() ? LengthUnits.metres(named.group(1)) : Double.NaN;
    return Double.isNaN(metres)
        ? LengthUnits.ofGeoKeys(key(VERTICAL_CRS_KEY), key(VERTICAL_UNIT_KEY))
        : metres;
  }

  /** It has no inverse if the file has no pixel scale. */
  private AffineTransform toCellCentres() {
    double centre = key(RASTER_TYPE_KEY) == 2 ? 0 : 0.5;
    AffineTransform toWorld =
        AffineTransform.getTranslateInstance(number(TIE_POINTS, 3, 0), number(TIE_POINTS, 4, 0));
    toWorld.scale(number(PIXEL_SCALE, 0, 0), -number(PIXEL_SCALE, 1, 0));
    toWorld.translate(centre - number(TIE_POINTS, 0, 0), centre - number(TIE_POINTS, 1, 0));
    return toWorld;
  }

  private boolean scalesHeights() {
    return key(VERTICAL_CRS_KEY) + key(VERTICAL_DATUM_KEY) + key(VERTICAL_UNIT_KEY) > 0
        && number(PIXEL_SCALE, 2, 0) != 0
        && !rescales();
  }

  private String metadata() {
    return String.join("", values(GDAL_METADATA));
  }

  private int key(int id) {
    for (int i = 4; i < values(GEO_KEYS).size(); i += 4) {
      if (number(GEO_KEYS, i, 0) == id) {
        return (int) number(GEO_KEYS, i + 3, 0);
      }
    }
    return 0;
  }

  private double number(int tag, int index, double otherwise) {
    return index < values(tag).size() ? Numbers.parse(values(tag).get(index)) : otherwise;
  }

  private List<String> values(int tag) {
    return tags.getOrDefault(tag, List.of());
  }

  private static Map<Integer, List<String>> fields(IIOMetadata metadata) {
    Map<Integer, List<String>> fields = new HashMap<>();
    NodeList found =
        ((Element) metadata.getAsTree(metadata.getNativeMetadataFormatName()))
            .getElementsByTagName("TIFFField");
    for (int i = 0; i < found.getLength(); i++) {
      Element field = (Element) found.item(i);
      List<String> values = new ArrayList<>();
      Node list = field.getFirstChild();
      for (Node value = list == null ? null : list.getFirstChild();
          value != null;
          value = value.getNextSibling()) {
        values.add(((Element) value).getAttribute("value"));
      }
      fields.put(Integer.valueOf(field.getAttribute("number")), values);
    }
    return fields;
  }
}
