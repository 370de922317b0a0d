package org.vereda.app.format.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.measure.Unit;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.cs.DefaultCartesianCS;
import org.geotools.referencing.cs.DefaultCoordinateSystemAxis;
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
    String name, Geodetic base, @Nullable Projection projection, double metresPerUnit, Axes axes) {

  /** Which way x and y grow in a file. */
  public enum Axes {
    EAST_NORTH(AxisDirection.EAST, AxisDirection.NORTH),
    WEST_SOUTH(AxisDirection.WEST, AxisDirection.SOUTH),
    SOUTH_WEST(AxisDirection.SOUTH, AxisDirection.WEST);

    @SuppressWarnings("ImmutableEnumChecker") // A direction is a constant.
    private final List<AxisDirection> directions;

    Axes(AxisDirection x, AxisDirection y) {
      directions = List.of(x, y);
    }

    /** Files put east first even where the CRS does not, and so it is with axes about a pole. */
    static Axes named(String directions) {
      return Arrays.stream(values())
          .filter(axes -> axes.name().equalsIgnoreCase(directions))
          .findFirst()
          .orElse(EAST_NORTH);
    }

    private DefaultCartesianCS in(Unit<?> unit) {
      return new DefaultCartesianCS(
          name(),
          new DefaultCoordinateSystemAxis("x", directions.get(0), unit),
          new DefaultCoordinateSystemAxis("y", directions.get(1), unit));
    }
  }

  public static Definition of(CoordinateReferenceSystem crs) {
    String name = crs.getName().getCode();
    if (crs instanceof ProjectedCRS projected) {
      return new Definition(
          name,
          Geodetic.of(projected.getBaseCRS()),
          Projection.of(projected.getConversionFromBase()),
          metresPerUnit(crs),
          Axes.named(direction(crs, 0) + "_" + direction(crs, 1)));
    }
    if (crs instanceof GeographicCRS geographic) {
      return new Definition(name, Geodetic.of(geographic), null, 1, Axes.EAST_NORTH);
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

    return ReferencingFactoryFinder.getCRSFactory(null)
        .createProjectedCRS(
            Map.of("name", name),
            on,
            new DefiningConversion(projection.method().geoToolsName(), projection.toParameters()),
            axes.in(metresPerUnit == 1 ? SI.METRE : SI.METRE.multiply(metresPerUnit)));
  }

  private static String direction(CoordinateReferenceSystem crs, int axis) {
    return crs.getCoordinateSystem().getAxis(axis).getDirection().name();
  }
}
