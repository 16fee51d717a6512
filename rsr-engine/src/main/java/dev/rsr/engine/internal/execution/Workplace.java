package dev.rsr.engine.internal.execution;

import dev.rsr.engine.cluster.Cluster;
import dev.rsr.engine.cluster.Job;
import dev.rsr.engine.internal.function.SystemDefinition;
import dev.rsr.engine.internal.known.KnownAnswers;
import dev.rsr.engine.internal.sampling.Streams;
import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Backends;
import dev.rsr.kernels.References;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on local threads or a cluster. Its back end and evaluators last until it is closed,
 * however many stages and estimates use them.
 */
public final class Workplace implements Job, AutoCloseable {
  private static final int CLUSTER_UNIT_SAMPLES = 1 << 22;
  private static final int SAMPLER_UNIT_SAMPLES = 1 << 14;

  /** A back end that wants larger units than this is a device, which few large launches fill. */
  private static final int CPU_UNIT_SAMPLES = 1 << 16;

  /** More than these outgrow the caches, and a larger unit fetches them less often. */
  private static final int MANY_REFERENCES = 1 << 16;

  /** Progress and the clock are looked at between waves of this many units. */
  private static final int WAVE_UNITS = 512;

  /** Makes the task for a range of a stream. */
  public interface RangeTask<T> {
    Task<T> of(long first, int count);
  }

  /** A back end and its device. */
  public record Whereabouts(String backend, String device) implements Serializable {
    public static Whereabouts of(Worker worker) {
      return new Whereabouts(worker.backend().name(), worker.backend().device());
    }
  }

  private record Locate() implements Task<Whereabouts> {
    @Override
    public Whereabouts run(Worker worker) {
      return Whereabouts.of(worker);
    }
  }

  private record Plan(
      SystemDefinition system,
      Streams streams,
      int thresholds,
      int groups,
      String backend,
      String devices,
      double seconds)
      implements Blueprint {
    @Override
    public Replica newReplica() {
      References none = References.create(system.space(), groups);
      KnownAnswers known =
          new KnownAnswers(Collections.nCopies(thresholds, none), system.isCostly());
      return new WorkerPool(
          system, new Shared(known, streams), Backends.open(backend, devices, seconds), true);
    }
  }

  private final Set<Whereabouts> places =
      new TreeSet<>(Comparator.comparing(Whereabouts::backend).thenComparing(Whereabouts::device));
  private final Shared shared;
  private final Plan plan;
  private final @Nullable Cluster cluster;
  private final int largestUnit;
  private final boolean onDevice;
  private Cluster.Session session;

  /** Opens the back end or the cluster, for work that will classify about this many samples. */
  public Workplace(
      Placement placement,
      SystemDefinition system,
      Streams streams,
      KnownAnswers known,
      double expectedSamples) {
    streams.requireRepeatable();
    shared = new Shared(known, streams);
    Backend opened = placement.opened();
    plan =
        new Plan(
            system,
            streams,
            known.thresholds().size(),
            known.groups(),
            opened == null ? placement.backend() : opened.name(),
            opened == null ? placement.devices() : "",
            expectedSamples * secondsPerSample(known) / placement.threads());
    cluster = placement.cluster();
    int unit = CLUSTER_UNIT_SAMPLES;
    if (cluster == null) {
      Backend backend =
          opened != null ? opened : Backends.open(plan.backend, plan.devices, plan.seconds);
      WorkerPool workers = new WorkerPool(system, shared, backend, opened == null);
      session = new LocalSession(workers, placement.threads());
      unit = backend.batchSize();
    } else {
      session = cluster.open(this);
    }
    largestUnit = streams.components().sampler().isPresent() ? SAMPLER_UNIT_SAMPLES : unit;
    onDevice = cluster == null && largestUnit > CPU_UNIT_SAMPLES;
  }

  /** About 40 ps to draw a level, and 0.3 ps for each reference, on one core. */
  private static double secondsPerSample(KnownAnswers known) {
    return 4e-11 * known.references(0).space().levels() + 3e-13 * known.size();
  }

  static boolean isDevice(Backend backend) {
    return backend.batchSize() > CPU_UNIT_SAMPLES;
  }

  /** Returns the back ends that really ran work, and their devices. */
  public List<Whereabouts> whereabouts() {
    if (places.isEmpty()) {
      run(List.of(new Locate()), () -> false, places::add);
    }
    return List.copyOf(places);
  }

  /** Notes where a task ran. */
  public void ranAt(Whereabouts place) {
    places.add(place);
  }

  public SystemDefinition system() {
    return plan.system;
  }

  public KnownAnswers known() {
    return shared.known;
  }

  public Streams streams() {
    return shared.get(Streams.class);
  }

  /** Lets later tasks read an immutable value, in place of the last one of its type. */
  public void publish(Serializable value) {
    shared.publish(value);
  }

  /** Says that tasks will ask the remembered calls, which a cluster is otherwise spared. */
  public void shareCalls(boolean share) {
    shared.sharesCalls = share;
  }

  /** Must follow the removal of any reference, since a cluster's replicas can only append. */
  public void restartReplicas() {
    if (cluster != null) {
      session.close();
      session = cluster.open(this);
    }
  }

  /**
   * Runs tasks, and hands on their results in order.
   *
   * @throws CancellationException after the finished results, if {@code stop} left some undone
   */
  public <T> void run(List<? extends Task<T>> tasks, BooleanSupplier stop, Consumer<T> results) {
    int[] finished = {0};
    if (!tasks.isEmpty()) {
      session.<T>run(
          tasks,
          stop,
          (result, _) -> {
            finished[0]++;
            results.accept(result);
          });
    }
    if (finished[0] < tasks.size()) {
      throw new CancellationException("the analysis was cancelled");
    }
  }

  /** Returns the most samples that one call of {@link #runRange} should take. */
  public long waveSamples() {
    return (long) WAVE_UNITS * largestUnit;
  }

  /** Cuts a range into units and runs them. No result may depend on where the cuts fall. */
  public <T> void runRange(
      long first, long count, RangeTask<T> task, BooleanSupplier stop, Consumer<T> results) {
    int smallest = onDevice ? largestUnit : (int) Streams.wholeBlocks(largestUnit / 32.0);
    boolean widened = largestUnit == CPU_UNIT_SAMPLES && known().size() > MANY_REFERENCES;
    int largest = Math.max(smallest, widened ? 4 * largestUnit : largestUnit);
    int size = Math.clamp(Long.highestOneBit(count / (widened ? 4 : 16)), smallest, largest);
    List<Task<T>> tasks = new ArrayList<>();
    for (long done = 0; done < count; done += size) {
      tasks.add(task.of(first + done, (int) Math.min(size, count - done)));
    }
    run(tasks, stop, results);
  }

  @Override
  public Blueprint blueprint() {
    return plan;
  }

  @Override
  public Changes changesSince(@Nullable Changes earlier) {
    return new SharedUpdate(shared, (SharedUpdate) earlier);
  }

  @Override
  public void close() {
    session.close();
  }
}
