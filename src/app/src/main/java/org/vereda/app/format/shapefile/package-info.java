/** Shapefiles, loose or zipped. */
@Internal
package org.vereda.app.format.shapefile;

import org.vereda.Internal;
