/**
 * Layers and rasters as plain values in memory, and the adapters from and to GeoTools.
 *
 * <p>Coordinates that come in are finite. Results are complete before a host sees them, and have a
 * schema that every output format of GeoServer can write.
 */
@Internal
package org.vereda.wps.layer;

import org.vereda.Internal;
