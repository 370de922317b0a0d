/** Rasters that are too large to hold: where their cells lie, and how to read a window of them. */
@Internal
package org.vereda.terrain.raster;

import org.vereda.Internal;
