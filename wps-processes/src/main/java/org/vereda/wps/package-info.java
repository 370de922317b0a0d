/** The plugin as GeoTools sees it: one factory that offers every process in the catalog. */
@Internal
package org.vereda.wps;

import org.vereda.Internal;
