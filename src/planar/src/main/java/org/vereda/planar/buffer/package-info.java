/**
 * The ground within a distance of points, lines and polygons, on a plane or on an ellipsoid. The
 * entry point is {@link org.vereda.planar.buffer.Buffer}.
 */
@Internal
package org.vereda.planar.buffer;

import org.vereda.Internal;
