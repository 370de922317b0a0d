/**
 * Primitive collections and index arithmetic for hot loops. No collection is safe to share between
 * threads.
 */
@Internal
package org.vereda.planar.collect;

import org.vereda.Internal;
