/** GPX, which GPS receivers and walking apps use. */
@Internal
package org.vereda.app.format.gpx;

import org.vereda.Internal;
