/**
 * What a style needs besides the processes themselves, to use one as a rendering transformation.
 */
@Internal
package org.vereda.wps.rendering;

import org.vereda.Internal;
