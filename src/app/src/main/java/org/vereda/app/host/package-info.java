/**
 * A WPS 1.0.0 server for the processes, with GeoServer's wire format. The entry point is {@link
 * org.vereda.app.host.WpsHost}.
 *
 * <p>A request is parsed into an {@code WpsRequest}, its uploads spooled to a {@code
 * ScratchFolder}. An Execute becomes a {@code Execution} in the bounded {@code JobPool}, where an
 * {@code Invocation} decodes the inputs and runs the process. The result is encoded whole before
 * any of it is sent, so a failure is always a report and never half an answer.
 */
@Internal
package org.vereda.app.host;

import org.vereda.Internal;
