/** KML and KMZ, Google Earth's formats. */
@Internal
package org.vereda.app.format.kml;

import org.vereda.Internal;
