/**
 * Makes a TIN from what was surveyed, and thins one. The entry point is {@link
 * org.vereda.terrain.survey.Survey}.
 *
 * <p>Points and lines give their constrained Delaunay triangulation, out to the convex hull. Points
 * may be repeated, and lines may overlap, cross or be collinear. Where heights disagree, those of
 * lines win over those of points, and equals are averaged. Positions that only rounding tells apart
 * are one: in UTM coordinates, those within about 0.06 mm.
 */
package org.vereda.terrain.survey;
