/**
 * Cuts any segments so that they meet only at their ends, in floating point or on a grid. The entry
 * point is {@link org.vereda.planar.noding.SnapNoder}.
 *
 * <p>Segments may cross, touch, overlap and repeat. In the result no two cross and no end lies
 * inside another, by exact tests; segments that overlap have become equal ones, which are all kept.
 * Ends that nearly coincide are merged, and a segment that nearly meets an end is bent through it.
 * The result does not depend on the order or direction of the segments.
 */
@Internal
package org.vereda.planar.noding;

import org.vereda.Internal;
