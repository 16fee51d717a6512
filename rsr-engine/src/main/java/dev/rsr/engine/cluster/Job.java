package dev.rsr.engine.cluster;

import java.io.Serializable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The driver's side of one stage. The engine implements this and every type within it. */
public interface Job {
  /** Returns what another process needs once. It holds the user's function and sampler. */
  Blueprint blueprint();

  /** Returns what the driver has learned since it gave {@code earlier}, or all of it for null. */
  Changes changesSince(@Nullable Changes earlier);

  /** The fixed part of a job. */
  interface Blueprint extends Serializable {
    /** Opens a back end in this process, and returns a replica that has no changes yet. */
    Replica newReplica();
  }

  /** References to append. Applying them twice, or overlapping ones, does no harm. */
  interface Changes extends Serializable {
    /** Returns the number of references. */
    int size();
  }

  /**
   * A piece of work: seeds and positions, with a serialisable result.
   *
   * @param <T> the result
   */
  interface Unit<T> extends Serializable {}

  /** One process's copy of a job, with its kernels and evaluators. Threads share it. */
  interface Replica extends AutoCloseable {
    /** Catches up, waiting for running units if it must. Earlier changes must come first. */
    void apply(Changes changes);

    /**
     * Runs a unit on the calling thread.
     *
     * @throws java.util.concurrent.CancellationException if {@code stop} came to hold
     */
    <T> T run(Unit<T> unit, BooleanSupplier stop);

    /** Closes the evaluators and the back end. */
    @Override
    void close();
  }
}
