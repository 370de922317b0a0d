/** The processes on circles. */
@Internal
package org.vereda.wps.circles;

import org.vereda.Internal;
