package org.vereda.planar.circles;

/** The area, perimeter and centroid of a union. An empty one has no centroid, and x is NaN. */
record Measures(double area, double perimeter, double x, double y) {}
