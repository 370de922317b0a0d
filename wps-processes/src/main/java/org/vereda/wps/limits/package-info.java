/** What keeps one job from taking the whole JVM: the stated limits and the shared memory budget. */
@Internal
package org.vereda.wps.limits;

import org.vereda.Internal;
