package org.vereda.wps.crs;

import java.util.Map;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.vereda.BadInputException;

/** The projections on which GeoTools and PROJ disagree. Some are refused, and others noted. */
final class FaultyProjections {
  private static final String PACKAGE = "org.geotools.referencing.operation.projection.";

  /** These it works out on a sphere, whatever the CRS says. */
  private static final Pattern SPHERICAL =
      Pattern.compile("EqualEarth|EqualArea|Sinusoidal|.*Orthographic");

  private static final Pattern WRONG = Pattern.compile("CylindricalEqualArea");

  /** How far apart the two may put a place, in metres. */
  private static final Map<String, Integer> DISPUTED =
      Map.of(
          "Robinson",
          100,
          "LambertConformalBelgium",
          800,
          "WorldVanDerGrintenI",
          5000,
          "Gnomonic",
          20_000);

  private FaultyProjections() {}

  static void check(String input, CoordinateReferenceSystem crs) {
    var projection = CRS.getMapProjection(crs);
    if (projection == null || !(crs instanceof ProjectedCRS projected)) {
      return;
    }
    String name = projection.getClass().getName().replace(PACKAGE, "");
    boolean isSphere = projected.getDatum().getEllipsoid().isSphere();
    if (WRONG.matcher(name).matches() || (!isSphere && SPHERICAL.matcher(name).matches())) {
      throw new BadInputException(
          "%s: Vereda cannot reproject to or from %s accurately. Bring all inputs to one CRS first, as ogr2ogr and gdalwarp do, and ask for a format that keeps it."
              .formatted(input, Systems.name(crs)));
    }
    if (DISPUTED.containsKey(name)) {
      Logger.getLogger("org.vereda")
          .warning(
              "%s: programs work out %s differently, so it may be about %d m off from where QGIS puts it."
                  .formatted(input, Systems.name(crs), DISPUTED.get(name)));
    }
  }
}
