/**
 * Links sites on a terrain: the closest pair, each site's nearest neighbour, and the cheapest tree.
 *
 * <p>All three use only links between sites whose Voronoi cells touch (Guerra Filho 1998, §6.3), so
 * one wavefront stands in for a search from every site. That front only ranks the links. Any link
 * that could matter within its error is refined to the tolerance before a choice is made.
 */
package org.vereda.terrain.network;
