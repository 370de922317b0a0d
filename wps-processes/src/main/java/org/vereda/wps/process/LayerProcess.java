package org.vereda.wps.process;

import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.vereda.wps.layer.ResultLayer;

/** A process whose result is a layer. */
public abstract non-sealed class LayerProcess extends VeredaProcess {
  /**
   * Declares the process. Results are in the CRS of the first of these inputs that has one, so the
   * terrain comes first. Every process also takes {@code crs}.
   *
   * @param result what the result holds, with the names of its attributes
   */
  protected LayerProcess(String title, String description, String result, Inputs... inputs) {
    super(
        title,
        description,
        new Parameter<>(RESULT, SimpleFeatureCollection.class, RESULT, result),
        inputs);
  }

  protected abstract ResultLayer run(Job job);

  @Override
  final Object answer(Job job) {
    return run(job).toCollection();
  }
}
