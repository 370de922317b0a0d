/** Rasters whose cells are read when they are asked for, and mosaics of them. */
@Internal
package org.vereda.app.format.raster;

import org.vereda.Internal;
