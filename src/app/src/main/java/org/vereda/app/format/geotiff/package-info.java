/** GeoTIFF and BigTIFF. */
@Internal
package org.vereda.app.format.geotiff;

import org.vereda.Internal;
