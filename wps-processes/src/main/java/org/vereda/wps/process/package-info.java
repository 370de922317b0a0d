/**
 * What a process is written with: it declares each {@link org.vereda.wps.process.Input} once, and
 * reads their values from a {@link org.vereda.wps.process.Job}.
 *
 * <p>Before a process runs, every value has been checked against its declaration, and every layer
 * and raster is in memory and in one CRS.
 */
@Internal
package org.vereda.wps.process;

import org.vereda.Internal;
