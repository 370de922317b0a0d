/** The vector layers of a GeoPackage. */
@Internal
package org.vereda.app.format.geopackage;

import org.vereda.Internal;
