/** The processes that unite, measure and combine layers of polygons. */
@Internal
package org.vereda.wps.polygons;

import org.vereda.Internal;
