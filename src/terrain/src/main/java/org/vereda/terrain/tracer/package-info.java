/**
 * Cuts a terrain into labelled regions, given a {@link Labelling} that can be asked at any point.
 *
 * <p>{@link Tracer} is the entry point. The regions that it returns are valid polygons with no gap
 * or overlap, whatever the labelling answers, because each border is drawn once for both its sides.
 * Barriers and holes belong to no region. A border strays from the true one by about the precision
 * that the labelling asks for, and a region wider than that is found if it holds a vertex or a
 * seed.
 *
 * <p>Beyond one pass over the mesh, only the faces that a border crosses cost time or memory.
 */
@Internal
package org.vereda.terrain.tracer;

import org.vereda.Internal;
