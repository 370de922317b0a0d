/**
 * Cheapest paths between sites. {@link org.vereda.terrain.path.PathFinder} is the entry point.
 *
 * <p>A path is found in three steps: wavefronts narrow down where it can run ({@code
 * SearchCorridor}), it is pulled taut ({@code PathOptimiser}), and its steep parts are drawn as
 * zigzags ({@code Switchbacks}). Every route lies on the surface, and its cost is that of its own
 * line, never an estimate.
 */
package org.vereda.terrain.path;
