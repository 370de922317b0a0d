package org.vereda.terrain.cost;

/** Which way a journey between a site and a place is made. */
public enum Direction {
  /** From the site. */
  FROM,
  /** To the site. */
  TO,
  /** There and back on one path. */
  BOTH_WAYS
}
