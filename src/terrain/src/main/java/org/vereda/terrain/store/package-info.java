/**
 * What lets a job outgrow the heap: pages that spill to disk, and a cache of what can be rebuilt.
 */
@Internal
package org.vereda.terrain.store;

import org.vereda.Internal;
