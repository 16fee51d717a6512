package dev.rsr.engine.cluster;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;

/** A place that runs units of work. It decides where and when, and never what the result is. */
public interface Cluster extends AutoCloseable {
  /** Prepares for one stage of an analysis. */
  Session open(Job job);

  /** Releases what this object itself started. */
  @Override
  default void close() {}

  /** One stage's use of a cluster, by one thread. */
  interface Session extends AutoCloseable {
    /**
     * Runs units, each on a replica that has all of the job's changes so far. A unit may be run
     * again after a loss, since it gives the same result.
     *
     * @param units the work, which may be done in any order
     * @param stop once this holds, the remaining work is abandoned and the call returns
     * @param results gets each finished unit's result and index, in the order of the list and on
     *     the calling thread, after all work has ended and before a unit's failure is rethrown
     */
    <T> void run(
        List<? extends Job.Unit<T>> units, BooleanSupplier stop, ObjIntConsumer<T> results);

    /** Closes the replicas. */
    @Override
    void close();
  }
}
