/**
 * Unions on Spark and Sedona. {@link org.vereda.spark.VeredaExtensions} adds the SQL functions, and
 * {@link org.vereda.spark.Main} dissolves a layer of any size.
 */
package org.vereda.spark;
