package org.vereda.wps.crs;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.locationtech.jts.geom.Envelope;
import org.vereda.BadInputException;
import si.uom.SI;

/** Catches coordinates that make sense only if the user slipped. */
final class CrsSanityChecks {
  /** Rasters of the whole world overhang the poles by half a cell. */
  private static final double LARGEST_LATITUDE = Math.toRadians(91);

  private CrsSanityChecks() {}

  static void refuseImpossibleLatitudes(Georeferenced input, CoordinateReferenceSystem crs) {
    if (!(crs instanceof GeographicCRS) || input.extent().isNull()) {
      return;
    }
    boolean latitudeFirst = CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST;
    Envelope extent = latitudeFirst ? mirror(input.extent()) : input.extent();
    double farthest = Math.max(-extent.getMinY(), extent.getMaxY());
    if (farthest * Systems.unitIn(crs, SI.RADIAN) > LARGEST_LATITUDE) {
      throw new BadInputException(
          input.name()
              + ": it has a latitude beyond 90 degrees. "
              + (Systems.fitsDegrees(mirror(extent))
                  ? "Latitude and longitude look swapped: give longitude first."
                  : "It cannot be in " + Systems.name(crs) + ": check its CRS."));
    }
  }

  /** Refuses a layer that misses the terrain altogether, and would lie on it if read otherwise. */
  static void refuseMisreadLayer(
      Georeferenced layer,
      CoordinateReferenceSystem layerCrs,
      Envelope terrain,
      CoordinateReferenceSystem terrainCrs) {
    Envelope given = layer.extent();
    Envelope expected = Reprojection.between(layer.name(), terrainCrs, layerCrs).image(terrain);
    if (given.isNull() || terrain.isNull() || expected.intersects(given)) {
      return;
    }
    String opening = layer.name() + ": it lies off the terrain, ";
    if (isSwapped(given, expected) && !(layerCrs instanceof GeographicCRS)) {
      throw new BadInputException(opening + "and x and y look swapped. Give the easting first.");
    }
    Envelope degrees =
        Reprojection.between(layer.name(), terrainCrs, DefaultGeographicCRS.WGS84).image(terrain);
    if (isSwapped(given, degrees)) {
      throw new BadInputException(
          opening + "and latitude and longitude look swapped. Give longitude first.");
    }
    if (degrees.covers(given)) {
      throw new BadInputException(
          opening + "and looks like longitude and latitude. If it is, set crs to EPSG:4326.");
    }
  }

  /** Where a terrain overlaps its own mirror image, a swap cannot be told from a near miss. */
  private static boolean isSwapped(Envelope given, Envelope terrain) {
    return terrain.intersects(mirror(given)) && !terrain.intersects(mirror(terrain));
  }

  private static Envelope mirror(Envelope box) {
    return new Envelope(box.getMinY(), box.getMaxY(), box.getMinX(), box.getMaxX());
  }
}
