/**
 * A union too large for one machine, tile by tile. A {@link org.vereda.planar.dissolve.Tiling} cuts
 * the plane, each tile finds its own {@link org.vereda.planar.dissolve.Fragment}s, and {@link
 * org.vereda.planar.dissolve.Seam}s say which of those are one part.
 */
@Internal
package org.vereda.planar.dissolve;

import org.vereda.Internal;
