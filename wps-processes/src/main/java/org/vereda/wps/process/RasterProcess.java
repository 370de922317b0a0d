package org.vereda.wps.process;

import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.vereda.wps.layer.Coverages;
import org.vereda.wps.layer.Grid;

/** A process whose result is a raster. It is declared like a {@link LayerProcess}. */
public abstract non-sealed class RasterProcess extends VeredaProcess {
  protected RasterProcess(String title, String description, String result, Inputs... inputs) {
    super(
        title, description, new Parameter<>(RESULT, GridCoverage2D.class, RESULT, result), inputs);
  }

  protected abstract Grid run(Job job);

  @Override
  final Object answer(Job job) {
    return Coverages.write(name(), run(job), job.ground().crs());
  }
}
