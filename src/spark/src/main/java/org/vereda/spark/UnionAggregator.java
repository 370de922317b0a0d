package org.vereda.spark;

import java.io.Serializable;
import java.util.ArrayList;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.expressions.Aggregator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Internal;
import org.vereda.planar.overlay.Overlay;

/** Gathers a group's geometries and unites them once, or sooner if they would fill the heap. */
@Internal
public final class UnionAggregator
    extends Aggregator<Geometry, UnionAggregator.Gathered, @Nullable Geometry> {
  private static final long serialVersionUID = 1;

  /** Packed geometries of so many bytes, a million vertices, are united to make room. */
  private static final long FULL = 1 << 24;

  /** Public, since Spark generates code that names it. */
  public static final class Gathered implements Serializable {
    private static final long serialVersionUID = 1;

    private final ArrayList<byte[]> packed = new ArrayList<>();
    private long bytes;
    private long limit = FULL;

    void add(byte[] geometry) {
      packed.add(geometry);
      bytes += geometry.length;
      if (bytes > limit) {
        byte[] union = Geometries.pack(union());
        packed.clear();
        packed.add(union);
        bytes = union.length;
        // Scattered polygons do not shrink, and would otherwise be united over and over.
        limit = Math.max(FULL, 3 * bytes);
      }
    }

    Geometry union() {
      return Overlay.union(packed.stream().map(Geometries::unpack).toList());
    }
  }

  @Override
  public Gathered zero() {
    return new Gathered();
  }

  @Override
  public Gathered reduce(Gathered gathered, @Nullable Geometry geometry) {
    if (geometry != null) {
      gathered.add(Geometries.pack(Geometries.polygonal(geometry)));
    }
    return gathered;
  }

  @Override
  public Gathered merge(Gathered gathered, Gathered more) {
    more.packed.forEach(gathered::add);
    return gathered;
  }

  @Override
  public @Nullable Geometry finish(Gathered gathered) {
    return gathered.packed.isEmpty() ? null : gathered.union();
  }

  @Override
  public Encoder<Gathered> bufferEncoder() {
    return Encoders.javaSerialization(Gathered.class);
  }

  @Override
  public Encoder<Geometry> outputEncoder() {
    return Geometries.ENCODER;
  }
}
