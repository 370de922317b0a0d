/**
 * Feature collections in GML 2, 3.1 and 3.2, as GeoServer's WPS exchanges them: with no schema. The
 * entry point is {@link org.vereda.app.gml.Gml}.
 *
 * <p>Every attribute is read as text. Coordinates are read easting first, whatever order the CRS
 * names, and arcs become chords. Coordinates are written easting first and read back bit for bit;
 * GML 3 keeps arcs.
 */
@Internal
package org.vereda.app.gml;

import org.vereda.Internal;
