package org.vereda.wps.process;

import java.util.Optional;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;

/** A layer with features and no geometry at all, which must not pass for an empty one. */
public final class LostGeometry {
  private LostGeometry() {}

  /** What to tell the user, if this is such a layer. */
  public static Optional<String> complaint(String input, SimpleFeatureCollection layer) {
    try (SimpleFeatureIterator features = layer.features()) {
      // The reader refuses a layer with no geometry column.
      if (!features.hasNext() || layer.getSchema().getGeometryDescriptor() == null) {
        return Optional.empty();
      }
      while (features.hasNext()) {
        if (features.next().getDefaultGeometry() != null) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(
        input
            + ": none of its features has a geometry. If they had, it was lost on the way:"
            + " send GML inside CDATA, or send GeoJSON.");
  }
}
