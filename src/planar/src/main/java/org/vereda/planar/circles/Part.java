package org.vereda.planar.circles;

import java.util.List;
import org.vereda.planar.collect.IntList;

/**
 * One connected piece of a union.
 *
 * @param circles all that it is made of, in rising order, with those that show no arc
 * @param rings on the plane, the shell and then the holes
 * @param flat the sums over the rings on the plane that they were found on
 */
record Part(IntList circles, List<List<Arc>> rings, ArcSums flat, Clearance clearance) {}
