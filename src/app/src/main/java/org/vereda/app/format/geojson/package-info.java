/** GeoJSON, whole or one feature a line. */
@Internal
package org.vereda.app.format.geojson;

import org.vereda.Internal;
