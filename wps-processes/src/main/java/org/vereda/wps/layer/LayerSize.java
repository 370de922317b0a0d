package org.vereda.wps.layer;

import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.wps.limits.Limit;

/**
 * How large a layer is, found in one pass that keeps no feature.
 *
 * @param mostVertices those of the largest feature
 * @param bytes what it takes as a {@link Layer}
 */
public record LayerSize(long features, long parts, long vertices, long mostVertices, long bytes) {
  public static final LayerSize EMPTY = new LayerSize(0, 0, 0, 0, 0);

  public static LayerSize of(String input, SimpleFeatureCollection source, Progress progress) {
    long mostVertices = Limit.VERTICES.value();
    LayerSize size = EMPTY;
    try (SimpleFeatureIterator features = source.features()) {
      while (features.hasNext()) {
        size = size.plus(of(features.next()));
        if (size.vertices > mostVertices) {
          Limit.VERTICES.check(input, size.vertices);
        }
        progress.report(0);
      }
    }
    return size;
  }

  private static LayerSize of(SimpleFeature feature) {
    Geometry geometry =
        feature.getDefaultGeometry() instanceof Geometry given
            ? given
            : FeatureCollections.NO_GEOMETRY;
    long textBytes = 0;
    for (int i = 0; i < feature.getAttributeCount(); i++) {
      Object value = feature.getAttribute(i);
      if (value instanceof String text) {
        textBytes += (long) Character.BYTES * text.length();
      } else if (value instanceof byte[] blob) {
        textBytes += blob.length;
      }
    }
    int vertices = geometry.getNumPoints();
    return new LayerSize(
        1,
        geometry.getNumGeometries(),
        vertices,
        vertices,
        SizeMeter.bytesOf(geometry, Math.max(0, feature.getAttributeCount() - 1), textBytes));
  }

  public LayerSize plus(LayerSize other) {
    return new LayerSize(
        features + other.features,
        parts + other.parts,
        vertices + other.vertices,
        Math.max(mostVertices, other.mostVertices),
        bytes + other.bytes);
  }
}
