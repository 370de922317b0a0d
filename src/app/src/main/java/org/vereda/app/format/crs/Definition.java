package org.vereda.app.format.crs;

import java.util.Map;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.cs.DefaultCartesianCS;
import org.geotools.referencing.operation.DefiningConversion;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Messages;
import si.uom.SI;

/**
 * A CRS in plain numbers. Every description in a file is read into one, and written from one.
 *
 * @param projection null for longitude and latitude
 */
public record Definition(
    String name, Geodetic base, @Nullable Projection projection, double metresPerUnit) {

  public static Definition of(CoordinateReferenceSystem crs) {
    String name = crs.getName().getCode();
    if (crs instanceof ProjectedCRS projected) {
      return new Definition(
          name,
          Geodetic.of(projected.getBaseCRS()),
          Projection.of(projected.getConversionFromBase()),
          metresPerUnit(crs));
    }
    if (crs instanceof GeographicCRS geographic) {
      return new Definition(name, Geodetic.of(geographic), null, 1);
    }
    throw new BadInputException(
        "the CRS " + Messages.excerpt(name) + " is not that of a map. Reproject.");
  }

  /** The size of the unit of a CRS whose axes are lengths. */
  public static double metresPerUnit(CoordinateReferenceSystem crs) {
    return crs.getCoordinateSystem()
        .getAxis(0)
        .getUnit()
        .asType(Length.class)
        .getConverterTo(SI.METRE)
        .convert(1.0);
  }

  /** The CRS of these numbers on a given base, with east first. */
  SingleCRS build(GeographicCRS on) throws FactoryException {
    if (projection == null) {
      return on;
    }
    DefaultCartesianCS axes = DefaultCartesianCS.PROJECTED;
    return ReferencingFactoryFinder.getCRSFactory(null)
        .createProjectedCRS(
            Map.of("name", name),
            on,
            new DefiningConversion(projection.method().geoToolsName(), projection.toParameters()),
            metresPerUnit == 1 ? axes : axes.usingUnit(SI.METRE.multiply(metresPerUnit)));
  }
}
