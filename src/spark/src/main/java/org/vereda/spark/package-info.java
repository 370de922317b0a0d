/**
 * Unions and cost surfaces on Spark and Sedona. {@link org.vereda.spark.VeredaExtensions} adds the
 * SQL functions, and {@link org.vereda.spark.Main} runs the two jobs of any size.
 */
package org.vereda.spark;
