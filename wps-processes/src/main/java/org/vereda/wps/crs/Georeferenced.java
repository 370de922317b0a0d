package org.vereda.wps.crs;

import java.util.List;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.wps.limits.MemoryBudget;

/** A layer or a raster, as far as choosing a job's CRS goes. */
public interface Georeferenced {
  /** The input that it was given for. */
  String name();

  /** What the data says its CRS is. What a job believes is in its {@link Ground}. */
  @Nullable CoordinateReferenceSystem declaredCrs();

  Envelope extent();

  boolean isVector();

  /**
   * The same data in another CRS.
   *
   * @param moving takes each shape of a layer there
   */
  Georeferenced reproject(
      Reprojection reprojection,
      UnaryOperator<Geometry> moving,
      MemoryBudget.Share memory,
      Progress progress);

  static Envelope extentOf(List<Georeferenced> inputs) {
    Envelope all = new Envelope();
    inputs.forEach(input -> all.expandToInclude(input.extent()));
    return all;
  }
}
