/**
 * The classic problems of the plane, solved once for every {@linkplain
 * org.vereda.planar.curves.LineFamily family of lines}. {@link org.vereda.planar.classic.Classic}
 * is the entry point; {@link org.vereda.planar.classic.NearestPair} and {@link
 * org.vereda.planar.classic.Pieces} need no family.
 *
 * <p>Input may repeat points, and be collinear or vertical. Rings may run either way. Every
 * decision is exact in the built-in families; only the position of a crossing is rounded, as it is
 * handed out. Given vertices come back bit for bit. Coordinates that are not finite, or do not fit
 * in the family's domain, raise {@link org.vereda.BadInputException}.
 *
 * <p>Inside the package a hull is a list of strict corners, anticlockwise: one for a point and two
 * for a segment. A ring does not repeat its first vertex. A mark such as §3.2 is a section of
 * Figueiredo (2005).
 */
package org.vereda.planar.classic;
