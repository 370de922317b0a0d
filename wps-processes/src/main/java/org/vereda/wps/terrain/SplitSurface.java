package org.vereda.wps.terrain;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.vereda.Internal;
import org.vereda.terrain.tiled.SplitField;
import org.vereda.wps.layer.ResultRaster;
import org.vereda.wps.process.Job;

/**
 * A {@link CostSurface} that has been taken up to where its front starts.
 *
 * @param field empty if the terrain is one mesh, which has then been solved
 * @param raster whose cells are right wherever the field is finished
 */
@Internal
public record SplitSurface(Optional<SplitField> field, ResultRaster raster) {
  /** It can be used until the job ends. */
  public static SplitSurface of(Job job) {
    Travel travel = Fields.travel(job);
    AtomicReference<SplitField> field = new AtomicReference<>();
    travel.splitFields(field::set);
    ResultRaster raster = CostSurface.run(job, travel);
    return new SplitSurface(Optional.ofNullable(field.get()), raster);
  }
}
