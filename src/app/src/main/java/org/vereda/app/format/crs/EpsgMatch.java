package org.vereda.app.format.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.vereda.app.format.crs.EpsgNames.Candidate;
import org.vereda.app.format.io.Messages;

/**
 * Finds the EPSG CRS that a definition describes. An Esri .prj file has no code and no datum shift,
 * so without a match a reprojection could be a hundred metres off.
 *
 * <p>Names pick the candidates and numbers confirm one. GeoTools' own search builds every CRS in
 * the database when Esri's spelling defeats it.
 */
final class EpsgMatch {
  private static final int CANDIDATES_TRIED = 12;

  /** Below this, a datum's name is no other spelling of EPSG's. */
  private static final double LEAST_LIKENESS = 0.7;

  private EpsgMatch() {}

  /**
   * The equal EPSG CRS, else the same projection on EPSG's datum, else the CRS as it is defined.
   *
   * @param claimed the code that the definition came with, or 0; numbers that differ overrule it
   */
  static CoordinateReferenceSystem resolve(Definition definition, int claimed)
      throws FactoryException {
    Geodetic given = definition.base();
    Projection projection = definition.projection();
    // Its sphere stands for WGS 84, under many names.
    boolean isWebMercator = projection != null && projection.method() == Method.WEB_MERCATOR;
    if (lookUp(claimed).orElse(null) instanceof ProjectedCRS known
        && (isWebMercator || isAlike(given, known.getBaseCRS()))
        && isAlike(definition.build(known.getBaseCRS()), known)) {
      return known;
    }
    GeographicCRS base = geographic(given).orElseGet(given::build);
    SingleCRS crs = definition.build(base);
    OptionalInt baseCode = Crs.epsgCode(base);
    if (projection != null && baseCode.isPresent()) {
      String name = isWebMercator ? "Pseudo-Mercator" : definition.name();
      for (Candidate candidate : first(EpsgNames.projected(name, baseCode.getAsInt()))) {
        if (lookUp(candidate.code()).orElse(null) instanceof ProjectedCRS known
            && isAlike(crs, known)) {
          return known;
        }
      }
    }
    return crs;
  }

  private static Optional<GeographicCRS> geographic(Geodetic given) throws FactoryException {
    if (lookUp(given.code()).orElse(null) instanceof GeographicCRS known
        && known.getCoordinateSystem().getDimension() == 2
        && isAlike(given, known)) {
      return Optional.of(known);
    }
    if (Arrays.stream(given.toWgs84()).anyMatch(number -> number != 0)) {
      // A shift that the file spells out is the one that its author wants.
      return Optional.empty();
    }
    if (EpsgNames.key(given.datum()).matches("wgs84|worldgeodeticsystem84")
        && isAlike(given, DefaultGeographicCRS.WGS84)) {
      return Optional.of(DefaultGeographicCRS.WGS84);
    }
    for (Candidate candidate : first(EpsgNames.geographic(given.name(), given.datum()))) {
      if (candidate.likeness() >= LEAST_LIKENESS
          && lookUp(candidate.code()).orElse(null) instanceof GeographicCRS known
          && isAlike(given, known)) {
        if (!candidate.isNamesake()) {
          Messages.note(
              "the datum %s was taken to be %s (EPSG:%d). If it is another, save the file with its EPSG code."
                  .formatted(
                      Messages.excerpt(given.datum()),
                      known.getDatum().getName().getCode(),
                      candidate.code()));
        }
        return Optional.of(known);
      }
    }
    return Optional.empty();
  }

  private static List<Candidate> first(List<Candidate> candidates) {
    return candidates.subList(0, Math.min(CANDIDATES_TRIED, candidates.size()));
  }

  private static Optional<CoordinateReferenceSystem> lookUp(int code) {
    try {
      return code == 0 ? Optional.empty() : Optional.of(Crs.ofEpsg(code));
    } catch (FactoryException | IllegalArgumentException geoToolsLacksIt) {
      return Optional.empty();
    }
  }

  private static boolean isAlike(Geodetic given, GeographicCRS crs) {
    Geodetic known = Geodetic.of(crs);
    return Math.abs(given.semiMajor() - known.semiMajor()) < 0.01
        && Math.abs(given.semiMinor() - known.semiMinor()) < 0.01
        && Math.abs(given.primeMeridian() - known.primeMeridian()) < 1e-7
        && Math.abs(given.degreesPerUnit() - known.degreesPerUnit()) < 1e-9;
  }

  /** Whether both put three places, spread over the known one's area, at the same coordinates. */
  private static boolean isAlike(SingleCRS crs, ProjectedCRS known) {
    GeographicBoundingBox area = CRS.getGeographicBoundingBox(known);
    if (area == null || !(crs instanceof ProjectedCRS projected)) {
      return false;
    }
    Geodetic base = Geodetic.of(known.getBaseCRS());
    double south = 0.9 * area.getSouthBoundLatitude() + 0.1 * area.getNorthBoundLatitude();
    double north = 0.1 * area.getSouthBoundLatitude() + 0.9 * area.getNorthBoundLatitude();
    double west = area.getWestBoundLongitude() - base.primeMeridian();
    double east = area.getEastBoundLongitude() - base.primeMeridian();
    double[] places =
        DoubleStream.of(west, south, west, north, east, north)
            .map(it -> it / base.degreesPerUnit())
            .toArray();
    try {
      double[] ours = project(projected, places);
      double[] theirs = project(known, places);
      // At an azimuth of 90 degrees, the last digit of a parameter moves places by centimetres.
      boolean isOblique =
          known.getConversionFromBase().getMethod().getName().getCode().contains("Oblique");
      return IntStream.range(0, places.length)
          .allMatch(i -> Math.abs(ours[i] - theirs[i]) < (isOblique ? 0.25 : 0.01));
    } catch (TransformException
        | IllegalArgumentException
        | AssertionError inAnotherPartOfTheWorld) {
      return false;
    }
  }

  private static double[] project(ProjectedCRS crs, double[] places) throws TransformException {
    double[] projected = places.clone();
    for (int i = 0;
        i < places.length && CRS.getAxisOrder(crs.getBaseCRS()) == CRS.AxisOrder.NORTH_EAST;
        i++) {
      projected[i] = places[i ^ 1];
    }
    crs.getConversionFromBase()
        .getMathTransform()
        .transform(projected, 0, projected, 0, places.length / 2);
    return projected;
  }
}
