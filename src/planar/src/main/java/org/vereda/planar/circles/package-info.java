/**
 * Unions of circles as exact arcs, and power diagrams, on the plane and on the ellipsoid.
 *
 * <p>{@link org.vereda.planar.circles.Circles} is the input to both entry points, {@link
 * org.vereda.planar.circles.CircleUnion} and {@link org.vereda.planar.circles.PowerDiagram}.
 * Circles may be repeated, nested, tangent, collinear or co-circular. Discs are open: tangent ones
 * are separate parts, and a zero radius covers nothing. Every polygon returned is valid by the OGC
 * rules.
 */
package org.vereda.planar.circles;
