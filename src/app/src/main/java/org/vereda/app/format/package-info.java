/**
 * Layers and rasters to and from files and streams.
 *
 * <p>One class a format. A reader takes its input whole, so that a fault shows at once: it returns
 * features or a coverage held in memory, or throws {@link org.vereda.BadInputException} with the
 * place and the cause. It leaves the input's name to its caller, and a stream open.
 *
 * <p>Coordinates are easting or longitude first. A raster comes back as one band of floating-point
 * values, with scale and offset applied and no-data as NaN.
 */
@Internal
package org.vereda.app.format;

import org.vereda.Internal;
