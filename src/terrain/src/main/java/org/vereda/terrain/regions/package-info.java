/**
 * What a {@link org.vereda.terrain.wavefront.CostField} shows on a map: Voronoi cells, contours,
 * corridors, rasters and the tree of cheapest paths.
 *
 * <p>Polygons are two-dimensional, in map coordinates, and valid by the OGC rules. Their borders
 * are cut inside the faces, and neighbours share them vertex for vertex. Barriers, holes and ground
 * out of reach are in no polygon. Results do not depend on the number of threads.
 */
package org.vereda.terrain.regions;
