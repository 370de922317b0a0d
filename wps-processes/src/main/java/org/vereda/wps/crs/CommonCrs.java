package org.vereda.wps.crs;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.FillRule;
import org.vereda.wps.limits.MemoryBudget;

/** Decides which CRS each input of a job is in, and brings them all to the first one's. */
public final class CommonCrs {
  /** The layer that, like a raster, is ground for the other layers to lie on. */
  private static final String TERRAIN = "terrain";

  /** The layers that count only where they lie on the ground. */
  private static final Set<String> COVER = Set.of("zones", "roads", "barriers");

  /** The degrees round the ground within which those are left as they are. */
  private static final double MARGIN = 10;

  /** In a projection's units: the edges of a shape that is cut at 180 degrees. */
  private static final double STEP = 10_000;

  /** The box of the raster or the terrain that the others lie on, if there is one. */
  private final @Nullable Envelope terrain;

  private final IdentityHashMap<Georeferenced, CoordinateReferenceSystem> believed =
      new IdentityHashMap<>();
  private final @Nullable CoordinateReferenceSystem crs;

  /**
   * Weighs what the inputs declare.
   *
   * @param inputs the terrain first
   * @param code the user's word on layers that have no CRS or only GeoJSON's label
   */
  public CommonCrs(List<Georeferenced> inputs, Optional<String> code) {
    CoordinateReferenceSystem stated = code.map(Systems::decode).orElse(null);
    boolean labelHolds = code.isEmpty() && labelIsCredible(inputs);
    for (Georeferenced input : inputs) {
      CoordinateReferenceSystem own = declared(input);
      if (input.isVector() && (own == null || (isLabelled(input) && !labelHolds))) {
        own = stated;
      }
      if (own != null) {
        believed.put(input, own);
      }
    }
    CoordinateReferenceSystem first =
        inputs.stream()
            // An empty layer has a say only when there is no other.
            .sorted((a, b) -> Boolean.compare(a.extent().isNull(), b.extent().isNull()))
            .map(believed::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(stated);
    crs = first == null ? null : Systems.eastFirst(first);
    terrain =
        inputs.stream()
            .findFirst()
            .filter(it -> isGround(it) && isInPlace(believed.get(it), crs))
            .map(Georeferenced::extent)
            .filter(box -> !box.isNull())
            .orElse(null);
    if (first != null) {
      checkSanity(inputs, first);
    }
  }

  /** The CRS of the job and of its result, or null for plain metres. */
  public @Nullable CoordinateReferenceSystem crs() {
    return crs;
  }

  /** The box of the terrain, if the job has one. */
  public Optional<Envelope> terrain() {
    return Optional.ofNullable(terrain);
  }

  /** One of the inputs, in the common CRS. */
  public Georeferenced bring(Georeferenced input, MemoryBudget.Share memory, Progress progress) {
    CoordinateReferenceSystem own = believed.get(input);
    if (own == null || crs == null) {
      return input;
    }
    // Inputs in one CRS get one datum shift, so that they stay together.
    Envelope extent = new Envelope();
    believed.forEach(
        (other, theirs) -> {
          if (CRS.equalsIgnoreMetadata(own, theirs)) {
            extent.expandToInclude(other.extent());
          }
        });
    Reprojection reprojection = Reprojection.of(input.name(), extent, own, crs);
    return reprojection.isIdentity()
        ? input
        : input.reproject(reprojection, moving(input, own, reprojection), memory, progress);
  }

  /** A layer of the whole world is cut to a projected terrain, and one in degrees at 180. */
  private UnaryOperator<Geometry> moving(
      Georeferenced input, CoordinateReferenceSystem own, Reprojection way) {
    if (terrain != null
        && way.target() instanceof ProjectedCRS
        && COVER.contains(input.name())
        && (own instanceof ProjectedCRS || Systems.isInDegrees(own))
        && CRS.getAxisOrder(own) != CRS.AxisOrder.NORTH_EAST) {
      Footprint footprint = new Footprint(terrain, way.target(), way.inverse(), MARGIN);
      return shape -> way.apply(footprint.clip(shape));
    }
    if (terrain != null && own instanceof ProjectedCRS && Systems.isInDegrees(way.target())) {
      return shape -> {
        Geometry moved = way.apply(shape);
        return Antimeridian.isCrossedBy(moved)
            ? Antimeridian.USUAL.split(
                way.apply(Footprint.densified(shape, STEP)), FillRule.EVEN_ODD)
            : moved;
      };
    }
    return way::apply;
  }

  private static boolean isGround(Georeferenced input) {
    return !input.isVector() || input.name().equals(TERRAIN);
  }

  private static boolean isInPlace(
      @Nullable CoordinateReferenceSystem own, @Nullable CoordinateReferenceSystem common) {
    return own == null || CRS.equalsIgnoreMetadata(own, common);
  }

  private void checkSanity(List<Georeferenced> inputs, CoordinateReferenceSystem common) {
    for (Georeferenced input : inputs) {
      Georeferenced first = inputs.get(0);
      CoordinateReferenceSystem own = believed.getOrDefault(input, common);
      if (input.isVector() && isGround(first)) {
        CrsSanityChecks.refuseMisreadLayer(input, own, first.extent(), common);
      }
      CrsSanityChecks.refuseImpossibleLatitudes(input, own);
    }
  }

  /**
   * The label holds if its layers fit in degrees. Where it is the only CRS, inputs without one
   * would be taken as degrees too, so they must fit as well.
   */
  private static boolean labelIsCredible(List<Georeferenced> inputs) {
    boolean onlyCrs = inputs.stream().allMatch(it -> isLabelled(it) || declared(it) == null);
    return inputs.stream()
        .filter(input -> onlyCrs || isLabelled(input))
        .allMatch(input -> Systems.fitsDegrees(input.extent()));
  }

  private static boolean isLabelled(Georeferenced input) {
    CoordinateReferenceSystem own = declared(input);
    return input.isVector() && own != null && Systems.isWgs84(own);
  }

  private static @Nullable CoordinateReferenceSystem declared(Georeferenced input) {
    return Systems.horizontal(input.declaredCrs());
  }
}
