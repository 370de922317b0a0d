/** The processes that unite, measure and combine layers of polygons. */
package org.vereda.wps.polygons;
