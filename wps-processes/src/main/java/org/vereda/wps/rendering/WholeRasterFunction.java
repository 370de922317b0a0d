package org.vereda.wps.rendering;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.geotools.api.coverage.grid.GridEnvelope;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.filter.capability.FunctionName;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.CoverageReadingTransformation;
import org.geotools.filter.FunctionImpl;
import org.geotools.filter.capability.FunctionNameImpl;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;
import org.vereda.wps.limits.Limit;

/**
 * Runs the transformation inside it on the whole raster, at its own resolution.
 *
 * <p>A process cannot ask for that itself: once a map is zoomed in, the renderer crops the raster
 * to the map whatever the process says. A cost from a site off the map would be lost, and each tile
 * would show another answer.
 */
public final class WholeRasterFunction extends FunctionImpl
    implements CoverageReadingTransformation {
  /** GeoTools looks for this field. */
  public static final FunctionName NAME =
      new FunctionNameImpl(
          "veredaWholeRaster",
          FunctionNameImpl.parameter("result", Object.class),
          FunctionNameImpl.parameter("transformation", Object.class));

  public WholeRasterFunction() {
    functionName = NAME;
    setName(NAME.getName());
  }

  @Override
  public Object evaluate(@Nullable Object data) {
    Expression transformation = getParameters().get(0);
    if (!(data instanceof ReaderAndParams source)) {
      return transformation.evaluate(data);
    }
    GridCoverage2D whole = read(source);
    try {
      return transformation.evaluate(whole);
    } finally {
      whole.dispose(true);
    }
  }

  @Override
  public Query invertQuery(Query map, GridGeometry window) {
    return new Query();
  }

  @Override
  public GridGeometry invertGridGeometry(Query map, GridGeometry window) {
    return window;
  }

  private static GridCoverage2D read(ReaderAndParams source) {
    GridEnvelope cells = source.getReader().getOriginalGridRange();
    Limit.CELLS.check(NAME.getName(), (long) cells.getSpan(0) * cells.getSpan(1));
    GeneralParameterValue[] given = source.getReadParameters();
    GeneralParameterValue[] withoutWindow =
        Arrays.stream(given == null ? new GeneralParameterValue[0] : given)
            .filter(parameter -> !isWindow(parameter))
            .toArray(GeneralParameterValue[]::new);
    try {
      GridCoverage2D whole = source.getReader().read(withoutWindow);
      if (whole == null) {
        throw new ProcessException(NAME.getName() + ": no part of this raster can be read.");
      }
      Fingerprint.readFrom(whole, source.getReader().getSource());
      return whole;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isWindow(GeneralParameterValue parameter) {
    return parameter
        .getDescriptor()
        .getName()
        .getCode()
        .equals(AbstractGridFormat.READ_GRIDGEOMETRY2D.getName().getCode());
  }
}
