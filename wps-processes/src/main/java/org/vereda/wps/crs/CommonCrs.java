package org.vereda.wps.crs;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Progress;
import org.vereda.wps.limits.MemoryBudget;

/** Decides which CRS each input of a job is in, and brings them all to the first one's. */
public final class CommonCrs {
  /** The layer that, like a raster, is ground for the other layers to lie on. */
  private static final String TERRAIN = "terrain";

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
    if (first != null) {
      checkSanity(inputs, first);
    }
  }

  /** The CRS of the job and of its result, or null for plain metres. */
  public @Nullable CoordinateReferenceSystem crs() {
    return crs;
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
    return reprojection.isIdentity() ? input : input.reproject(reprojection, memory, progress);
  }

  private void checkSanity(List<Georeferenced> inputs, CoordinateReferenceSystem common) {
    for (Georeferenced input : inputs) {
      Georeferenced first = inputs.get(0);
      CoordinateReferenceSystem own = believed.getOrDefault(input, common);
      if (input.isVector() && (!first.isVector() || first.name().equals(TERRAIN))) {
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
