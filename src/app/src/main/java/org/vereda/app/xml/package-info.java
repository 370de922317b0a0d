/**
 * Streaming XML for the host and for GML. The reader takes no DTD, so no entity is ever expanded or
 * fetched, and it bounds nesting, so its callers may recurse.
 */
@Internal
package org.vereda.app.xml;

import org.vereda.Internal;
