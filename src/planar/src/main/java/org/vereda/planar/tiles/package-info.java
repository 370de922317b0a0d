/**
 * Cuts the plane into boxes until each holds so few lines that all pairs can be tried. The cuts do
 * not depend on the number of threads.
 */
@Internal
package org.vereda.planar.tiles;

import org.vereda.Internal;
