package org.vereda.planar.classic;

/**
 * The polygon class of a geometry. Each kind is one of those before it.
 *
 * @param isSimple it is one ring that never meets itself, so it has one part and no hole
 * @param isStar some point sees all of it
 * @param isConvex every point of it does
 */
public record Shape(boolean isSimple, boolean isStar, boolean isConvex) {}
