/** What all readers and writers share: bytes, text, sidecar files, limits and notes. */
@Internal
package org.vereda.app.format.io;

import org.vereda.Internal;
