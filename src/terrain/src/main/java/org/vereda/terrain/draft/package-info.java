/**
 * A TIN while points and lines are being cut into it.
 *
 * <p>Every face stays strictly anticlockwise, by exact tests on the coordinates as they are stored.
 * A fixed edge may be split but is never flipped; the free edges between fixed ones are kept
 * Delaunay. Whatever comes nearer to a vertex or a fixed edge than the {@linkplain
 * org.vereda.terrain.draft.MutableTin#reach() reach} is joined to it, so that rounding makes no
 * slivers.
 */
@Internal
package org.vereda.terrain.draft;

import org.vereda.Internal;
