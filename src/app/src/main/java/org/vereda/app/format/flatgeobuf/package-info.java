/** FlatGeobuf. */
@Internal
package org.vereda.app.format.flatgeobuf;

import org.vereda.Internal;
