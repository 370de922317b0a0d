/**
 * Named methods for polygon overlays, to study and to compare: the three Boolean methods of
 * Carvalho (2022) behind {@link org.vereda.planar.clipping.BooleanMethod}, and Silveira's (2015)
 * {@link org.vereda.planar.clipping.UnionSweep}. For work, use {@link
 * org.vereda.planar.overlay.Overlay}, which takes the same input and is quicker.
 *
 * <p>Each method decides exactly. It is right, or it raises {@link org.vereda.BadInputException}.
 * For the Boolean methods, the overlay engine makes each operand one valid region beforehand, and
 * afterwards nests the method's rings into polygons.
 */
package org.vereda.planar.clipping;
