package org.vereda.app.format.crs;

import java.awt.geom.Point2D;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.parameter.ParameterDescriptorGroup;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.referencing.NamedIdentifier;
import org.geotools.referencing.operation.projection.MapProjection;
import org.jspecify.annotations.Nullable;

/**
 * Lambert's cylindrical equal-area projection, which the EASE-Grid of satellite data uses. GeoTools
 * does not know it by EPSG's name, and its own is far off. The formulas are Snyder's, chapter 10.
 */
public final class CylindricalEqualArea extends MapProjection {
  static final String NAME = "Lambert Cylindrical Equal Area";
  private static final long serialVersionUID = 1;
  private static final int NEWTON_STEPS = 8;

  private final double parallel;
  private final double scale;

  private CylindricalEqualArea(ParameterValueGroup values) {
    super(values);
    parallel = values.parameter("standard_parallel_1").doubleValue();
    double sine = Math.sin(Math.toRadians(parallel));
    scale = Math.sqrt((1 - sine * sine) / (1 - excentricitySquared * sine * sine));
  }

  @Override
  public ParameterDescriptorGroup getParameterDescriptors() {
    return Provider.DESCRIPTORS;
  }

  @Override
  public ParameterValueGroup getParameterValues() {
    ParameterValueGroup values = super.getParameterValues();
    values.parameter("standard_parallel_1").setValue(parallel);
    return values;
  }

  @Override
  protected Point2D transformNormalized(double longitude, double latitude, @Nullable Point2D into) {
    return point(scale * longitude, area(Math.sin(latitude)) / (2 * scale), into);
  }

  @Override
  protected Point2D inverseTransformNormalized(double x, double y, @Nullable Point2D into) {
    double wanted = 2 * scale * y;
    double sine = wanted / area(1);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double radius = 1 - excentricitySquared * sine * sine;
      sine -= (area(sine) - wanted) * radius * radius / (2 * (1 - excentricitySquared));
    }
    return point(
        x / scale,
        Math.asin(Math.abs(sine) < 1 + 1e-9 ? Math.max(-1, Math.min(1, sine)) : sine),
        into);
  }

  @Override
  public boolean equals(Object other) {
    return super.equals(other)
        && other instanceof CylindricalEqualArea that
        && parallel == that.parallel;
  }

  @Override
  public int hashCode() {
    return 31 * super.hashCode() + Double.hashCode(parallel);
  }

  /** Snyder's q, which is in proportion to the area between the equator and a latitude. */
  private double area(double sine) {
    double e = excentricity;
    return e == 0
        ? 2 * sine
        : (1 - e * e)
            * (sine / (1 - e * e * sine * sine)
                + Math.log((1 + e * sine) / (1 - e * sine)) / (2 * e));
  }

  private static Point2D point(double x, double y, @Nullable Point2D into) {
    Point2D point = into == null ? new Point2D.Double() : into;
    point.setLocation(x, y);
    return point;
  }

  /** GeoTools finds this as a service. */
  public static final class Provider extends AbstractProvider {
    private static final long serialVersionUID = 1;
    private static final ParameterDescriptorGroup DESCRIPTORS =
        createDescriptorGroup(
            new NamedIdentifier[] {new NamedIdentifier(Citations.EPSG, NAME)},
            new ParameterDescriptor<?>[] {
              SEMI_MAJOR,
              SEMI_MINOR,
              CENTRAL_MERIDIAN,
              STANDARD_PARALLEL_1,
              FALSE_EASTING,
              FALSE_NORTHING
            });

    public Provider() {
      super(DESCRIPTORS);
    }

    @Override
    protected MathTransform createMathTransform(ParameterValueGroup values) {
      return new CylindricalEqualArea(values);
    }
  }
}
