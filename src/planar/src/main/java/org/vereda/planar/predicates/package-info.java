/**
 * The one home of sign tests. Each is exact for all finite doubles: a cheap test with a proven
 * error bound first, exact arithmetic where that cannot decide.
 */
@Internal
package org.vereda.planar.predicates;

import org.vereda.Internal;
