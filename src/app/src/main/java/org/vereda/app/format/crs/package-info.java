/** Coordinate reference systems, from and to the ways in which files describe them. */
@Internal
package org.vereda.app.format.crs;

import org.vereda.Internal;
