/**
 * The questions that any terrain answers, whether it is one mesh or many tiles: {@link
 * org.vereda.terrain.field.CostDistance}, and the {@link org.vereda.terrain.field.BlockField} that
 * it spreads. What is drawn from a field is written once, against these.
 */
@Internal
package org.vereda.terrain.field;

import org.vereda.Internal;
