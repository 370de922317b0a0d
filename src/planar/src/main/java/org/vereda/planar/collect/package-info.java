/** Growable primitive collections for hot loops. None is safe to share between threads. */
@Internal
package org.vereda.planar.collect;

import org.vereda.Internal;
