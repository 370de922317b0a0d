/**
 * Bentley and Ottmann's sweep, in any family of lines, for the algorithms that are built on it.
 *
 * <p>It takes any segments: vertical, repeated, overlapping, or many through one point.
 */
@Internal
package org.vereda.planar.sweep;

import org.vereda.Internal;
