/**
 * The command line. Each process becomes a command and each input an option, from their
 * declarations alone. The process checks the values, as it must inside GeoServer.
 *
 * <p>Standard output carries nothing but the result. The exit status is 0 when the job is done, 2
 * for bad input and 1 for anything else.
 */
@Internal
package org.vereda.app.cli;

import org.vereda.Internal;
