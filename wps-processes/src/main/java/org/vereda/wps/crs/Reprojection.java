package org.vereda.wps.crs;

import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.vereda.BadInputException;

/** Moves x and y from one CRS to another. Heights stay as they are. */
public final class Reprojection {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();
  private static final int STEPS_ACROSS_A_BOX = 32;
  private static final double NEGLIGIBLE_METRES = 2;

  private final String input;
  private final CoordinateReferenceSystem source;
  private final CoordinateReferenceSystem target;
  private final MathTransform transform;

  private Reprojection(
      String input,
      CoordinateReferenceSystem source,
      CoordinateReferenceSystem target,
      MathTransform transform) {
    this.input = input;
    this.source = source;
    this.target = target;
    this.transform = transform;
  }

  /** A way that may be some metres off between datums, for checks and for charts. */
  public static Reprojection between(
      String input, CoordinateReferenceSystem source, CoordinateReferenceSystem target) {
    try {
      return new Reprojection(input, source, target, CRS.findMathTransform(source, target, true));
    } catch (FactoryException e) {
      throw noWay(input, source, target, e);
    }
  }

  /**
   * The best way for data of some extent. If the datums differ and it may be more than 2 m off, a
   * note says so.
   */
  public static Reprojection of(
      String input,
      Envelope extent,
      CoordinateReferenceSystem source,
      CoordinateReferenceSystem target) {
    if (!CRS.equalsIgnoreMetadata(source, target)) {
      FaultyProjections.check(input, source);
      FaultyProjections.check(input, target);
    }
    GeographicCRS from = base(source);
    GeographicCRS to = base(target);
    if (from == null
        || to == null
        || extent.isNull()
        || CRS.equalsIgnoreMetadata(from.getDatum(), to.getDatum())) {
      return between(input, source, target);
    }
    try {
      MathTransform toDegrees =
          DatumShift.chain(CRS.findMathTransform(source, from), DatumShift.toDegrees(from));
      Envelope place = new Reprojection(input, source, from, toDegrees).image(extent);
      if (place.isNull() || DatumShift.isDefinedByTheHost(source, from, to, target)) {
        return between(input, source, target);
      }
      DatumShift shift = DatumShift.between(from, to, place.centre());
      if (shift.error() > NEGLIGIBLE_METRES) {
        Logger.getLogger("org.vereda").warning(input + ": " + doubt(shift.error(), from, to));
      }
      MathTransform whole =
          DatumShift.chain(
              toDegrees,
              shift.transform(),
              DatumShift.toDegrees(to).inverse(),
              CRS.findMathTransform(to, target));
      return new Reprojection(input, source, target, whole);
    } catch (FactoryException | TransformException e) {
      throw noWay(input, source, target, e);
    }
  }

  private static @Nullable GeographicCRS base(CoordinateReferenceSystem crs) {
    CoordinateReferenceSystem base =
        crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : crs;
    return base instanceof GeographicCRS geographic
            && base.getCoordinateSystem().getDimension() == 2
        ? geographic
        : null;
  }

  private static String doubt(double error, GeographicCRS from, GeographicCRS to) {
    String datums =
        "from the datum %s to %s"
            .formatted(from.getDatum().getName().getCode(), to.getDatum().getName().getCode());
    return (Double.isFinite(error)
            ? "the shift %s may be about %d m off here.".formatted(datums, (int) Math.ceil(error))
            : "no shift is known %s, so none was made. Positions may be some hundred metres off."
                .formatted(datums))
        + " If that matters, bring all inputs to one CRS first.";
  }

  private static BadInputException noWay(
      String input,
      CoordinateReferenceSystem source,
      CoordinateReferenceSystem target,
      Exception cause) {
    return new BadInputException(
        "%s: no way is known from its CRS, %s, to %s. Reproject it first."
            .formatted(input, Systems.name(source), Systems.name(target)),
        cause);
  }

  public CoordinateReferenceSystem target() {
    return target;
  }

  public Reprojection inverse() {
    try {
      return new Reprojection(input, target, source, transform.inverse());
    } catch (TransformException e) {
      throw noWay(input, target, source, e);
    }
  }

  boolean isIdentity() {
    return transform.isIdentity();
  }

  /** Moves x, y pairs in place. A position that the target cannot show becomes NaN. */
  public void move(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      try {
        transform.transform(xy, i, xy, i, 1);
      } catch (TransformException | AssertionError beyondTheProjection) {
        // With assertions on, GeoTools checks each position by moving it back.
        xy[i] = Double.NaN;
        xy[i + 1] = Double.NaN;
      }
    }
  }

  /** The same for one position. */
  public Coordinate move(Coordinate position) {
    double[] xy = {position.x, position.y};
    move(xy);
    return new Coordinate(xy[0], xy[1]);
  }

  /** A moved copy. The message of a refusal reads on from the name of a feature. */
  public Geometry apply(Geometry geometry) {
    return new GeometryEditor(GEOMETRIES)
        .edit(
            geometry,
            new GeometryEditor.CoordinateOperation() {
              @Override
              public Coordinate[] edit(Coordinate[] line, Geometry part) {
                return moved(line);
              }
            });
  }

  /** A box around the image of a box. */
  public Envelope cover(Envelope box) {
    Envelope image = image(box);
    if (image.getArea() == 0) {
      throw new BadInputException(input + ": it " + outOfReach());
    }
    return image;
  }

  /** As {@link #cover}, but null where the target shows none of the box. */
  public Envelope image(Envelope box) {
    return isIdentity() ? box : image(box, this::move);
  }

  /** The same for any way, which gives NaN where it has no position. */
  public static Envelope image(Envelope box, UnaryOperator<Coordinate> way) {
    Envelope image = new Envelope();
    for (int i = 0; i <= STEPS_ACROSS_A_BOX; i++) {
      for (int j = 0; j <= STEPS_ACROSS_A_BOX; j++) {
        Coordinate moved =
            way.apply(
                new Coordinate(
                    box.getMinX() + box.getWidth() * i / STEPS_ACROSS_A_BOX,
                    box.getMinY() + box.getHeight() * j / STEPS_ACROSS_A_BOX));
        if (moved.isValid()) {
          image.expandToInclude(moved);
        }
      }
    }
    return image;
  }

  private Coordinate[] moved(Coordinate[] line) {
    Coordinate[] moved = new Coordinate[line.length];
    for (int i = 0; i < line.length; i++) {
      moved[i] = move(line[i]);
      if (!moved[i].isValid()) {
        throw new BadInputException(outOfReach());
      }
      moved[i].setZ(line[i].getZ());
    }
    return moved;
  }

  private String outOfReach() {
    return "cannot be brought from %s to %s. Check its CRS, and that x or longitude comes first."
        .formatted(Systems.name(source), Systems.name(target));
  }
}
