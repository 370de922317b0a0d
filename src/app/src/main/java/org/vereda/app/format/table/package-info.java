/** Tables whose rows have a position: CSV, XYZ and spreadsheets. */
@Internal
package org.vereda.app.format.table;

import org.vereda.Internal;
