/**
 * Geometries whose lines are the curves of a family (Figueiredo, 2005), and how to draw in them.
 *
 * <p>A {@link org.vereda.planar.curves.LineFamily} has one line through any two points, so two
 * lines meet at most once. That is all that the classic algorithms need: they ask a {@link
 * org.vereda.planar.curves.Plane} for order, orientation and crossings, and never see a coordinate.
 *
 * <p>The built-in families answer exactly, for crossings as well as for given points. Curves become
 * chords only when a {@link org.vereda.planar.curves.Curve} or a {@link
 * org.vereda.planar.curves.ConvexRegion} is drawn. Everything here is immutable.
 */
package org.vereda.planar.curves;
