/**
 * Works round what GeoServer does to Vereda's requests and results. It links to no GeoServer class,
 * so that one jar serves every version, and it leaves alone whatever it does not recognise.
 */
@Internal
package org.vereda.wps.geoserver;

import org.vereda.Internal;
