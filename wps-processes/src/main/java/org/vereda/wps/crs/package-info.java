/** Coordinate reference systems: which one a job works in, and how it measures ground metres. */
@Internal
package org.vereda.wps.crs;

import org.vereda.Internal;
