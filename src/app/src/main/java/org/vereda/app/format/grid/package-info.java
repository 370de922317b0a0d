/** Plain grids of numbers: Esri's ASCII grid and SRTM's .hgt. */
@Internal
package org.vereda.app.format.grid;

import org.vereda.Internal;
