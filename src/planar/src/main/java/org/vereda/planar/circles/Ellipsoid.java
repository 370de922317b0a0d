package org.vereda.planar.circles;

import org.vereda.BadInputException;
import org.vereda.planar.space.Vector3;

/**
 * The figure of the Earth, or of a body about as round.
 *
 * <p>Circles are united on its conformal sphere, where small ones stay circles. The series between
 * its latitudes run to the fourth power of the third flattening n: a few micrometres on the Earth.
 */
public final class Ellipsoid {
  public static final Ellipsoid WGS84 = new Ellipsoid(6378137, 1 / 298.257223563);

  private final double semiMajorAxis;
  private final double squaredEccentricity;
  private final double rectifyingRadius;
  private final Series rectifyingFromGeodetic;
  private final Series conformalFromRectifying;
  private final Series geodeticFromConformal;
  private final Series authalicFromConformal;

  /** Takes the semi-major axis in metres, and a flattening from 0 to 0.01. */
  public Ellipsoid(double semiMajorAxis, double flattening) {
    if (!(semiMajorAxis > 0 && Double.isFinite(semiMajorAxis))) {
      throw new BadInputException(
          "crs: its ellipsoid has the semi-major axis %s. Give a length above 0, in metres."
              .formatted(semiMajorAxis));
    }
    if (!(flattening >= 0 && flattening <= 0.01)) {
      throw new BadInputException(
          "crs: its ellipsoid has the flattening "
              + flattening
              + ". Use one from 0 to 0.01, or a projected CRS.");
    }
    this.semiMajorAxis = semiMajorAxis;
    squaredEccentricity = flattening * (2 - flattening);
    double n = flattening / (2 - flattening);
    double n2 = n * n;
    double n3 = n2 * n;
    double n4 = n3 * n;
    rectifyingRadius = semiMajorAxis / (1 + n) * (1 + n2 / 4 + n4 / 64);
    rectifyingFromGeodetic =
        new Series(
            -3 * n / 2 + 9 * n3 / 16, 15 * n2 / 16 - 15 * n4 / 32, -35 * n3 / 48, 315 * n4 / 512);
    conformalFromRectifying =
        new Series(
            -n / 2 + 2 * n2 / 3 - 37 * n3 / 96 + n4 / 360,
            -n2 / 48 - n3 / 15 + 437 * n4 / 1440,
            -17 * n3 / 480 + 37 * n4 / 840,
            -4397 * n4 / 161280);
    geodeticFromConformal =
        new Series(
            2 * n - 2 * n2 / 3 - 2 * n3 + 116 * n4 / 45,
            7 * n2 / 3 - 8 * n3 / 5 - 227 * n4 / 45,
            56 * n3 / 15 - 136 * n4 / 35,
            4279 * n4 / 630);
    authalicFromConformal =
        new Series(
            2 * n / 3 - 34 * n2 / 45 + 46 * n3 / 315 + 2458 * n4 / 4725,
            19 * n2 / 45 - 256 * n3 / 315 + 3413 * n4 / 14175,
            248 * n3 / 567 - 15958 * n4 / 14175,
            16049 * n4 / 28350);
  }

  /** Metres in a radian along a meridian, on average. */
  double radius() {
    return rectifyingRadius;
  }

  /** Square metres in a steradian of the equal-area sphere. */
  double areaPerSteradian() {
    double e = Math.sqrt(squaredEccentricity);
    double atanhOverE = e == 0 ? 1 : (Math.log1p(e) - Math.log1p(-e)) / (2 * e);
    return semiMajorAxis * semiMajorAxis * (1 + (1 - squaredEccentricity) * atanhOverE) / 2;
  }

  /** The conformal latitude so many metres north of a geodetic one, counted on over a pole. */
  double conformalLatitude(double latitude, double metresNorth) {
    return conformalFromRectifying.apply(
        rectifyingFromGeodetic.apply(latitude) + metresNorth / rectifyingRadius);
  }

  /** The upward direction on the ellipsoid at a point of the conformal sphere. */
  Vector3 normal(Vector3 point) {
    return geodeticFromConformal.apply(point);
  }

  /** Where a point of the conformal sphere lies on the equal-area sphere. */
  Vector3 authalic(Vector3 point) {
    return authalicFromConformal.apply(point);
  }

  /** Where a point of the conformal sphere lies in space, in metres. */
  Vector3 position(Vector3 point) {
    Vector3 up = normal(point);
    double reach = semiMajorAxis / Math.sqrt(1 - squaredEccentricity * up.z() * up.z());
    return new Vector3(up.x(), up.y(), (1 - squaredEccentricity) * up.z()).times(reach);
  }

  /** Shifts a latitude a by the sum of these times sin 2a, sin 4a, sin 6a and sin 8a. */
  private record Series(double first, double second, double third, double fourth) {
    double apply(double latitude) {
      return latitude + shift(Math.sin(latitude), Math.cos(latitude));
    }

    Vector3 apply(Vector3 point) {
      double across = Math.sqrt(point.x() * point.x() + point.y() * point.y());
      double shift = shift(point.z(), across);
      double sine = Math.sin(shift);
      double cosine = Math.sqrt(1 - sine * sine);
      double scale = across == 0 ? 1 : cosine - point.z() * sine / across;
      return new Vector3(scale * point.x(), scale * point.y(), point.z() * cosine + across * sine);
    }

    /** Clenshaw's recurrence. */
    private double shift(double sine, double cosine) {
      double factor = 2 * (cosine - sine) * (cosine + sine);
      double b3 = third + factor * fourth;
      double b2 = second + factor * b3 - fourth;
      return 2 * sine * cosine * (first + factor * b2 - b3);
    }
  }
}
