/**
 * Cuts what lies on the ground into a TIN: zones, a friction grid, barriers and roads. The entry
 * point is {@link org.vereda.terrain.cover.Cover}.
 *
 * <p>The layers may overlap, cross, be invalid, follow the TIN's edges or lie off it. The surface
 * stays the same, and only the faces that a line touches are divided. A line strays from where it
 * was drawn only to meet a vertex or an edge that rounding could confuse it with: by about 0.06 mm
 * in UTM coordinates.
 *
 * <p>Nothing passes a barrier but a road, not even at a single vertex. A road that only touches a
 * wall, or runs along it, does not open it.
 */
package org.vereda.terrain.cover;
