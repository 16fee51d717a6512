package dev.rsr.engine.internal.execution;

import dev.rsr.engine.internal.function.CheckedEvaluator;
import dev.rsr.engine.internal.function.SystemDefinition;
import dev.rsr.engine.internal.known.KnownAnswers;
import dev.rsr.engine.internal.sampling.Streams;
import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Kernel;
import dev.rsr.kernels.internal.PlaneSamples;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What one thread needs to run a task: the shared state, a kernel and an evaluator. */
public final class Worker {
  private static final int LARGEST_CHUNK_BYTES = 1 << 24;
  private static final int CACHED_REFERENCES = 4096;

  private final SystemDefinition system;
  private final Shared shared;
  private final Backend backend;
  private final CheckedEvaluator evaluator;
  private @Nullable Kernel kernel;
  private @Nullable PlaneSamples scratch;
  private BooleanSupplier stop = () -> false;

  Worker(SystemDefinition system, Shared shared, Backend backend) {
    this.system = system;
    this.shared = shared;
    this.backend = backend;
    int states = shared.known.thresholds().size() + 1;
    evaluator = new CheckedEvaluator(system, states, () -> stop.getAsBoolean());
  }

  public SystemDefinition system() {
    return system;
  }

  public KnownAnswers known() {
    return shared.known;
  }

  public Streams streams() {
    return published(Streams.class);
  }

  /** Returns the value of a type that the driver {@linkplain Workplace#publish published} last. */
  public <T> T published(Class<T> type) {
    return shared.get(type);
  }

  public Backend backend() {
    return backend;
  }

  public Kernel kernel() {
    if (kernel == null) {
      kernel = backend.newKernel();
    }
    return kernel;
  }

  /**
   * Returns how many samples to store at once. A block stays in cache, but a device wants many, and
   * so do references that are too many to stay there themselves.
   *
   * @param references how many of them the samples will meet
   */
  public int chunkSamples(long references) {
    int blockBytes = (system.space().levels() + 1) * PlaneSamples.BLOCK_WORDS * Long.BYTES;
    boolean many = Workplace.isDevice(backend) || references > CACHED_REFERENCES;
    int blocks = many ? Math.clamp(LARGEST_CHUNK_BYTES / blockBytes, 1, 64) : 1;
    return blocks * PlaneSamples.BLOCK_SAMPLES;
  }

  /** Returns room for samples, which holds anything and is good until the next call. */
  public PlaneSamples scratchSamples(int count) {
    if (scratch == null || scratch.count() != count) {
      scratch = new PlaneSamples(system.space(), count);
    }
    return scratch;
  }

  public CheckedEvaluator evaluator() {
    return evaluator;
  }

  <T> T run(Task<T> task, BooleanSupplier stop) {
    this.stop = stop;
    evaluator.checkStop();
    return task.run(this);
  }

  void close() {
    evaluator.close();
  }
}
