/** What the processes that take polygons do to a layer first. */
@Internal
package org.vereda.wps.cleaning;

import org.vereda.Internal;
