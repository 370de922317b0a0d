/**
 * Unions, intersections and differences of any number of polygons. The entry point is {@link
 * org.vereda.planar.overlay.Overlay}.
 *
 * <p><b>Input.</b> Rings may cross themselves and each other, touch, repeat and run together, and a
 * hole may lie outside its shell. A {@link org.vereda.planar.overlay.FillRule} says what the rings
 * of one polygon enclose; polygons always add up. Only x and y are read. Points, lines, and
 * coordinates that are not numbers within 1e150 of zero raise a {@link
 * org.vereda.BadInputException}. Nothing else fails.
 *
 * <p><b>Output.</b> Polygons are valid by the OGC rules, with shells anticlockwise and holes
 * clockwise. The boundary is found exactly and rounded last: an input vertex that survives keeps
 * its value, and a crossing becomes the nearest doubles. Parts and gaps thinner than about three
 * ulps of the result's largest coordinate vanish. The same polygons give the same bits in any order
 * and on any number of threads.
 */
package org.vereda.planar.overlay;
