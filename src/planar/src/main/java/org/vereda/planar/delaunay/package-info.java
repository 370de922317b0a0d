/**
 * Delaunay triangulation of points, and its weighted form for circles, the dual of the power
 * diagram.
 *
 * <p>Coordinates must be finite. Every decision is an exact predicate, so repeated, collinear and
 * co-circular points need no care from the caller, and the same input always gives the same mesh.
 */
@Internal
package org.vereda.planar.delaunay;

import org.vereda.Internal;
