/** The processes for the classic problems, on straight lines or on the curves of a family. */
@Internal
package org.vereda.wps.classic;

import org.vereda.Internal;
