/**
 * Solves one square block of plain ground without a mesh. {@link
 * org.vereda.terrain.grid.GridKernel} is the entry point.
 *
 * <p>The scheme is the wavefront's: labels at the vertices and at the middles of the edges, each
 * reached from anywhere on an interval of the same triangle. But in place of a priority queue it
 * sweeps whole rows, in four directions, until nothing changes. A row is the same sum in every
 * square, so it runs on the Vector API. A scalar twin gives the same bits.
 */
@Internal
package org.vereda.terrain.grid;

import org.vereda.Internal;
