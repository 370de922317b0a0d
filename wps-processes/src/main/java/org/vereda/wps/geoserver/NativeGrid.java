package org.vereda.wps.geoserver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.referencing.CRS;

/**
 * Asks for a published raster on its own cells. The request builder asks by WCS 1.1, which
 * resamples it, and which GeoServer 3 lacks. WCS 2.0 only crops.
 */
final class NativeGrid {
  /** How the builder names the box's CRS. Easting comes first. */
  private static final String EPSG = "http://www.opengis.net/gml/srs/epsg.xml#";

  private NativeGrid() {}

  /** Rewrites a reference that names only a layer and a box, and leaves any other as it is. */
  static void askFor(RequestNode reference) {
    RequestNode request = reference.get("body");
    RequestNode domain = request.get("domainSubset");
    boolean plain =
        reference.get("href").text().equals("http://geoserver/wcs")
            && request.get("version").text().startsWith("1.1")
            && request.get("rangeSubset").isAbsent()
            && request.get("output", "gridCRS").isAbsent()
            && domain.get("temporalSubset").isAbsent();
    if (!plain) {
      return;
    }
    // Without the WCS 1.1 extension, an element with one child is parsed as that child.
    subsets(domain.get("boundingBox").isAbsent() ? domain : domain.get("boundingBox"))
        .ifPresent(
            subsets -> {
              String coverage = URLEncoder.encode(request.identifier().replace(":", "__"), UTF_8);
              reference.set(
                  "href",
                  "http://geoserver/wcs?service=WCS&version=2.0.1&request=GetCoverage&coverageId="
                      + coverage
                      + subsets);
              reference.set("method", "GET");
              reference.set("body", null);
            });
  }

  private static Optional<String> subsets(RequestNode box) {
    String name = box.get("crs").text();
    List<RequestNode> low = box.get("lowerCorner").items();
    List<RequestNode> high = box.get("upperCorner").items();
    if (!name.startsWith(EPSG) || low.size() != 2 || high.size() != 2) {
      return Optional.empty();
    }
    try {
      String code = name.substring(EPSG.length());
      CoordinateReferenceSystem crs = CRS.decode("EPSG:" + code, true);
      StringBuilder subsets = new StringBuilder();
      for (int axis = 0; axis < 2; axis++) {
        subsets.append(
            "&subset=%s(%s,%s)"
                .formatted(label(crs, axis), low.get(axis).text(), high.get(axis).text()));
      }
      return Optional.of(subsets + "&subsettingCrs=http://www.opengis.net/def/crs/EPSG/0/" + code);
    } catch (FactoryException e) {
      return Optional.empty();
    }
  }

  private static String label(CoordinateReferenceSystem crs, int axis) {
    if (crs instanceof GeographicCRS) {
      return axis == 0 ? "Long" : "Lat";
    }
    return URLEncoder.encode(crs.getCoordinateSystem().getAxis(axis).getAbbreviation(), UTF_8);
  }
}
