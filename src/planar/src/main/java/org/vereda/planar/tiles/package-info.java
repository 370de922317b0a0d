/**
 * Cuts the plane into boxes until each holds so few lines that all pairs can be tried. The cuts
 * depend on the lines alone: not on their order, and not on the number of threads.
 */
@Internal
package org.vereda.planar.tiles;

import org.vereda.Internal;
