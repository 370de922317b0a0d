/**
 * The surface: a mesh of triangles, and where points and lines lie on it. It knows no cost and no
 * algorithm.
 *
 * <p>Positions are in the map's own coordinates and heights in metres. Faces run anticlockwise,
 * have a positive area on the map and do not overlap. Everything here is immutable.
 */
package org.vereda.terrain.tin;
