/**
 * What a step costs: the model, the friction, and the terrain that joins them to a surface.
 *
 * <p>Within one face the cost of a straight step is proportional to its length, never negative, and
 * convex in the step, so no detour within the face is cheaper. Where zigzags would beat the
 * straight line, a search is quoted the price of the zigzags, and the path is later drawn with
 * them. Cost depends on direction, and may be zero.
 */
package org.vereda.terrain.cost;
