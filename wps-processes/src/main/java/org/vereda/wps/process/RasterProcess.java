package org.vereda.wps.process;

import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.vereda.wps.layer.ResultRaster;

/** A process whose result is a raster. It is declared like a {@link LayerProcess}. */
public abstract non-sealed class RasterProcess extends VeredaProcess {
  protected RasterProcess(String title, String description, String result, Inputs... inputs) {
    super(
        title, description, new Parameter<>(RESULT, GridCoverage2D.class, RESULT, result), inputs);
  }

  protected abstract ResultRaster run(Job job);

  @Override
  final Object answer(Job job) {
    return run(job).toCoverage(name(), job.ground().crs());
  }
}
