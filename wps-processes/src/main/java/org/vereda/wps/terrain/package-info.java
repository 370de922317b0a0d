/**
 * The terrain processes, and the inputs that they share: the {@link
 * org.vereda.wps.terrain.Surface}, the {@link org.vereda.wps.terrain.Travel} over it and the {@link
 * org.vereda.wps.terrain.Sites} on it.
 */
@Internal
package org.vereda.wps.terrain;

import org.vereda.Internal;
