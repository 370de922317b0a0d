/** Vectors in space, for the algorithms that work on the globe. */
@Internal
package org.vereda.planar.space;

import org.vereda.Internal;
