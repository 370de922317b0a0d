/**
 * A union too large for one machine, tile by tile. A {@link org.vereda.planar.dissolve.Tiling} cuts
 * the plane, a {@link org.vereda.planar.dissolve.TileUnion} finds the fragments of each tile, and
 * {@link org.vereda.planar.dissolve.Seam}s say which of those are one part.
 */
@Internal
package org.vereda.planar.dissolve;

import org.vereda.Internal;
