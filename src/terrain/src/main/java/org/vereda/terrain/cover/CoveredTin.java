package org.vereda.terrain.cover;

import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.tin.Tin;

/** A surface, and the friction that was made for its faces and edges. */
public record CoveredTin(Tin tin, Friction friction) {}
