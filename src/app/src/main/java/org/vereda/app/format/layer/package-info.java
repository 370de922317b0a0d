/** Features and geometries on their way into or out of a file. */
@Internal
package org.vereda.app.format.layer;

import org.vereda.Internal;
