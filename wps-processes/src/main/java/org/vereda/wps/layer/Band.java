package org.vereda.wps.layer;

import java.awt.image.DataBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;

/** What the stored numbers of a coverage's first band mean. */
final class Band {
  private final double[] noData;
  private final double scale;
  private final double offset;

  Band(GridCoverage2D coverage) {
    GridSampleDimension band = coverage.getSampleDimension(0);
    double[] declared = band.getNoDataValues();
    // A tag is decimal text, which a 32-bit cell matches only after rounding.
    boolean single =
        coverage.getRenderedImage().getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
    noData =
        DoubleStream.concat(
                declared == null ? DoubleStream.empty() : Arrays.stream(declared),
                noDataProperty(coverage))
            .map(value -> single ? (float) value : value)
            .distinct()
            .toArray();
    scale = band.getScale();
    offset = band.getOffset();
  }

  /** Turns stored numbers into values, and no-data into NaN. */
  void decode(double[] cells) {
    for (int i = 0; i < cells.length; i++) {
      double stored = cells[i];
      boolean missing = !Double.isFinite(stored);
      for (double mark : noData) {
        missing |= stored == mark;
      }
      cells[i] = missing ? Double.NaN : stored * scale + offset;
    }
  }

  /** The property's class moves to another package in GeoTools 34, hence the reflection. */
  private static DoubleStream noDataProperty(GridCoverage2D coverage) {
    Object property = coverage.getProperty("GC_NODATA");
    if (property == null) {
      return DoubleStream.empty();
    }
    try {
      Object value =
          property instanceof Number
              ? property
              : property.getClass().getMethod("getAsSingleValue").invoke(property);
      return DoubleStream.of(((Number) value).doubleValue());
    } catch (ReflectiveOperationException absentPropertyIsAPlainObject) {
      return DoubleStream.empty();
    }
  }
}
