/** What every Vereda library shares: how it refuses input, reports progress and measures ground. */
package org.vereda;
