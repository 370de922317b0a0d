/**
 * Exact shortest paths on a surface, by continuous Dijkstra (Mitchell, Mount and Papadimitriou).
 *
 * <p>A shortest path is straight once the faces that it crosses are unfolded, and bends only at
 * saddles and at corners of the boundary, of walls and of barriers. A window is a stretch of an
 * edge whose shortest paths share their last bend and the faces since. Windows are pushed across
 * faces, nearest first, and trimmed against each other. They stay on their edges afterwards, and so
 * give the distance and the way back at any point of any face.
 *
 * <p>Distances are metres on the surface. Friction counts only where it makes a barrier.
 */
@Internal
package org.vereda.terrain.geodesic;

import org.vereda.Internal;
