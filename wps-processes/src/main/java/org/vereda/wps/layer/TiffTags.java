package org.vereda.wps.layer;

import java.awt.image.DataBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import org.geotools.coverage.grid.GridCoverage2D;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * The tags of the GeoTIFF behind one of GeoServer's coverages. GeoTools passes over some that
 * change what the cells mean, but leaves its image reader among the coverage's properties.
 */
final class TiffTags {
  private static final int SUBFILE_TYPE = 254;
  private static final int BITS = 258;
  private static final int PHOTOMETRIC = 262;

  private static final int EXTRA_SAMPLES = 338;
  private static final int SAMPLE_FORMAT = 339;
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINTS = 33922;
  private static final int GEO_KEYS = 34735;
  private static final int GDAL_METADATA = 42112;

  private static final int VERTICAL_CRS_KEY = 4096;
  private static final int VERTICAL_DATUM_KEY = 4098;
  private static final int VERTICAL_UNIT_KEY = 4099;
  private static final int MOST_IMAGES = 80;
  private static final Pattern UNIT = Pattern.compile("sample=\"0\" role=\"unittype\">([^<]*)<");

  private final Map<Integer, List<String>> tags;
  private final boolean hasLateMask;

  private TiffTags(Map<Integer, List<String>> tags, boolean hasLateMask) {
    this.tags = tags;
    this.hasLateMask = hasLateMask;
  }

  /** There are none for a coverage of any other origin. */
  static TiffTags of(GridCoverage2D coverage) {
    if (coverage.getProperty("JAI.ImageReader") instanceof ImageReader reader) {
      // The operation that reads cells locks it too.
      synchronized (reader) {
        try {
          // GeoTools takes the second image for the mask, even if that is an overview.
          boolean hasLateMask = false;
          for (int image = 2; image < Math.min(reader.getNumImages(true), MOST_IMAGES); image++) {
            hasLateMask |=
                List.of("4").equals(fields(reader.getImageMetadata(image)).get(SUBFILE_TYPE));
          }
          return new TiffTags(fields(reader.getImageMetadata(0)), hasLateMask);
        } catch (IOException | RuntimeException noLongerOpen) {
          // Then only what GeoTools reports is known.
        }
      }
    }
    return new TiffTags(Map.of(), false);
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

  private boolean scalesHeights() {
    return key(VERTICAL_CRS_KEY) + key(VERTICAL_DATUM_KEY) + key(VERTICAL_UNIT_KEY) > 0
        && number(PIXEL_SCALE, 2, 0) != 0
        && !metadata().contains("role=\"scale\"");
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
