/**
 * Runs both stages on Apache Spark; start at {@link dev.rsr.spark.SparkCluster}.
 *
 * <p>Each round of the engine is one Spark job. The engine's objects cross Spark as byte arrays, so
 * neither the choice of {@code spark.serializer} nor Kryo's registration concerns them.
 */
@NullMarked
package dev.rsr.spark;

import org.jspecify.annotations.NullMarked;
