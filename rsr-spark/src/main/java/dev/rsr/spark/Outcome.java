package dev.rsr.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;

/**
 * What a Spark task returns. A unit's failure is part of it, because Spark would retry a task that
 * throws, drop its finished results, and wrap the exception.
 *
 * @param executor where the task ran, in the form of Spark's preferred locations
 * @param results of the task's first units, which may not be all
 * @param nanos the time that those units took
 */
record Outcome(String executor, List<Object> results, long nanos, Failures.@Nullable Packed failure)
    implements Serializable {
  static Outcome here(List<Object> results, long nanos, @Nullable Throwable failure) {
    SparkEnv env = SparkEnv.get();
    String executor =
        "executor_" + env.blockManager().blockManagerId().host() + "_" + env.executorId();
    return new Outcome(executor, results, nanos, failure == null ? null : Failures.pack(failure));
  }
}
