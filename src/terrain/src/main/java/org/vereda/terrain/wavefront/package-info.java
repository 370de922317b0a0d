/**
 * The least cost from a set of sites to every place on a terrain.
 *
 * <p>A wavefront spreads as in Dijkstra's algorithm, but crosses faces in any direction. It is
 * sampled at nodes on the edges, and a node may be reached from anywhere between two others, at an
 * interpolated cost. Costs are therefore estimates, a little high or low, whose error falls as the
 * nodes get denser. They do not depend on the number of threads.
 */
package org.vereda.terrain.wavefront;
