/**
 * A terrain on rasters of any size. {@link org.vereda.terrain.tiled.TiledTerrain} is the entry
 * point.
 *
 * <p>The ground is a lattice of squares in blocks. A plain block is solved by the grid kernel. One
 * that a line touches is cut into a small mesh and solved by the wavefront. Blocks share only the
 * labels on their seams, and are solved in order of cost. Rasters are read as the front reaches
 * them, and labels spill to disk.
 *
 * <p>The schedule depends on the input alone: threads, memory and the Vector API change no bit.
 */
@Internal
package org.vereda.terrain.tiled;

import org.vereda.Internal;
