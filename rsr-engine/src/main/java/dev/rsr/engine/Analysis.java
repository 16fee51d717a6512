package dev.rsr.engine;

import dev.rsr.engine.cluster.Cluster;
import dev.rsr.engine.internal.estimate.EstimateSettings;
import dev.rsr.engine.internal.estimate.Estimation;
import dev.rsr.engine.internal.estimate.Estimator;
import dev.rsr.engine.internal.run.RunData;
import dev.rsr.engine.internal.run.RunMatching;
import dev.rsr.engine.internal.search.Findings;
import dev.rsr.engine.internal.search.Search;
import dev.rsr.engine.internal.search.SearchSettings;
import dev.rsr.engine.internal.work.Problem;
import dev.rsr.engine.internal.work.Setting;
import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Backends;
import dev.rsr.kernels.Samples;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the Reference-state System Reliability method of Byun, Ryu and Song.
 *
 * {@snippet :
 * Components pumps = Components.binary(0.1, 0.1, 0.2);
 * SystemFunction twoOfThree = SystemFunction.of(2, x -> x[0] + x[1] + x[2] >= 2 ? 1 : 0);
 * double failure = Analysis.of(pumps, twoOfThree).analyze().probability(0);
 * }
 *
 * <p>Each setting changes this object and returns it. Unless time or cancellation ends it, a seed
 * gives the same references and counts on every back end, thread count and cluster.
 *
 * <p>Both stages throw {@link SystemFunctionException} and {@link NonMonotoneException} for faults
 * of the function, and {@link InvalidRunException} for references of another system.
 */
public final class Analysis {
  private static final long DEFAULT_SAMPLES = 1_000_000;
  private static final long DEFAULT_MOST_SAMPLES = 10_000_000_000L;

  private final Components components;
  private final @Nullable SystemFunction function;

  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private String backend = "auto";
  private String devices = "";
  private @Nullable Cluster cluster;
  private Consumer<Progress> listener = _ -> {};
  private BooleanSupplier cancelled = () -> false;
  private Duration timeLimit = Duration.ofNanos(Long.MAX_VALUE);
  private int spotChecks = Setting.AUTOMATIC;
  private int searchWidth = 1;

  private double epsilon = 1e-5;
  private int maxReferences = 10_000;
  private long maxEvaluations = Long.MAX_VALUE;
  private BoundarySearch boundarySearch = BoundarySearch.GROUPED;
  private boolean factoring = true;
  private @Nullable Path folder;
  private Duration checkpointEvery = Duration.ofSeconds(10);

  private long samples;
  private double targetCov;
  private boolean importance;

  private Analysis(Components components, @Nullable SystemFunction function) {
    this.components = Objects.requireNonNull(components);
    this.function = function;
  }

  /** Starts an analysis of a system. */
  public static Analysis of(Components components, SystemFunction function) {
    require(function.states() >= 2, "a system needs at least 2 states", function.states());
    return new Analysis(components, function);
  }

  /** Starts an analysis that can only {@link #estimate(Run)} {@linkplain Result#bounds bounds}. */
  public static Analysis withoutSystem(Components components) {
    return new Analysis(components, null);
  }

  /** Sets the seed; 1 by default. */
  public Analysis seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets the number of local workers; one for each core by default. */
  public Analysis threads(int threads) {
    require(threads >= 1 && threads <= 4096, "threads must be from 1 to 4096", threads);
    this.threads = threads;
    return this;
  }

  /** Names the {@linkplain dev.rsr.kernels.Backends back end}; {@code auto} by default. */
  public Analysis backend(String name) {
    backend = Objects.requireNonNull(name);
    return this;
  }

  /** Picks the back end's devices: numbers separated by commas, or {@code all}. */
  public Analysis devices(String devices) {
    this.devices = Objects.requireNonNull(devices);
    return this;
  }

  /** Runs the work on a cluster in place of local threads. The caller closes it. */
  public Analysis cluster(Cluster cluster) {
    this.cluster = Objects.requireNonNull(cluster);
    return this;
  }

  /** Reports progress, often, on the thread that runs the analysis. */
  public Analysis listener(Consumer<Progress> listener) {
    this.listener = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * Stops soon after a condition holds, which any thread may ask. Workers are then interrupted.
   * Interrupting the thread that runs the analysis cancels it too.
   */
  public Analysis cancelWhen(BooleanSupplier cancelled) {
    this.cancelled = Objects.requireNonNull(cancelled);
    return this;
  }

  /** Limits the time of Stage 1 and, apart from it, of a Stage 2 with a {@link #targetCov}. */
  public Analysis timeLimit(Duration limit) {
    require(limit.isPositive(), "the time limit must be positive", limit.toSeconds() + " s");
    timeLimit = limit;
    return this;
  }

  /**
   * Sets how many calls go to comparing references with the function: on fresh samples after a
   * search, and on the references of a run that no fingerprint vouches for. The default is 64 each,
   * but none after a search of a {@linkplain SystemFunction#isCostly costly} function.
   */
  public Analysis spotChecks(int calls) {
    require(calls >= 0 && calls <= 1_000_000, "spot checks must be from 0 to 1000000", calls);
    spotChecks = calls;
    return this;
  }

  /**
   * Sets the least number of searches in a round, which otherwise grows with the references. Set it
   * to a few times the workers of a large machine; wide early rounds find needless references.
   */
  public Analysis searchWidth(int width) {
    require(width >= 1 && width <= 100_000, "the search width must be from 1 to 100000", width);
    searchWidth = width;
    return this;
  }

  /**
   * Ends a threshold's search at this unclassified probability; 1e-5 by default. Proving it takes
   * some multiples of 40 / epsilon samples, however small the system.
   */
  public Analysis epsilon(double epsilon) {
    require(epsilon >= 1e-15 && epsilon < 1, "epsilon must be from 1e-15 to below 1", epsilon);
    this.epsilon = epsilon;
    return this;
  }

  /** Ends a threshold's search at this many references, old ones included; 10,000 by default. */
  public Analysis maxReferences(int references) {
    require(references >= 0, "the most references cannot be negative", references);
    maxReferences = references;
    return this;
  }

  /** Ends Stage 1 at this many new calls of the function or its parts. */
  public Analysis maxEvaluations(long calls) {
    require(calls >= 0, "the most evaluations cannot be negative", calls);
    maxEvaluations = calls;
    return this;
  }

  /** Picks the boundary search; {@link BoundarySearch#GROUPED} by default. */
  public Analysis boundarySearch(BoundarySearch search) {
    boundarySearch = Objects.requireNonNull(search);
    return this;
  }

  /**
   * Says whether a new run uses the function's {@linkplain SystemFunction#parts parts}; it does.
   */
  public Analysis factoring(boolean factoring) {
    this.factoring = factoring;
    return this;
  }

  /**
   * Keeps Stage 1 in a folder: it continues from the run there, writes checkpoints, and saves what
   * it has however it ends.
   */
  public Analysis saveTo(Path folder) {
    this.folder = Objects.requireNonNull(folder);
    return this;
  }

  /** Sets the time between checkpoints, which fall between rounds; 10 seconds by default. */
  public Analysis checkpointEvery(Duration interval) {
    require(!interval.isNegative(), "the checkpoint interval cannot be negative", interval);
    checkpointEvery = interval;
    return this;
  }

  /**
   * Sets Stage 2's samples, 1e6 by default; with a {@link #targetCov}, the most, by default 1e10.
   */
  public Analysis samples(long samples) {
    require(samples >= 1 && samples <= 1L << 53, "samples must be from 1 to 9e15", samples);
    this.samples = samples;
    return this;
  }

  /** Samples until the rarest system state's coefficient of variation is at most this. */
  public Analysis targetCov(double cov) {
    require(cov > 0 && Double.isFinite(cov), "the target c.o.v. must be positive", cov);
    targetCov = cov;
    return this;
  }

  /** Says whether Stage 2 measures every component's {@link Importance}; by default it does not. */
  public Analysis importance(boolean importance) {
    if (importance && function == null) {
      throw new IllegalArgumentException("importance measures need the system function");
    }
    this.importance = importance;
    return this;
  }

  /**
   * Runs Stage 1, then Stage 2.
   *
   * @throws CancellationException if cancelled
   */
  public Result analyze() {
    // A device takes seconds to open. Only auto, which weighs each stage, and clusters wait.
    boolean openNow = cluster == null && !backend.equals("auto");
    try (Backend opened = openNow ? Backends.open(backend, devices, 0) : null) {
      Setting setting = setting(cluster, opened);
      Findings findings = find(setting, null);
      if (findings.run().thresholds().stream().anyMatch(t -> t.stop() == Stop.CANCELLED)) {
        throw new CancellationException("the analysis was cancelled");
      }
      Run run = new Run(findings.run(), findings);
      return estimate(setting, run, null, findings.evaluations(), findings.seconds());
    }
  }

  /** Runs Stage 1. If it is cancelled, it returns what it has found. */
  public Run search() {
    Findings findings = find(setting(cluster, null), null);
    return new Run(findings.run(), findings);
  }

  /** Runs Stage 1 onward from an earlier run, which is left as it is. A flat run stays flat. */
  public Run search(Run start) {
    Findings findings = find(setting(cluster, null), start);
    return new Run(findings.run(), findings);
  }

  /**
   * Runs Stage 2 on a run's references. Components are matched by name.
   *
   * @throws CancellationException if cancelled
   */
  public Result estimate(Run run) {
    return estimate(setting(cluster, null), run, null, 0, 0);
  }

  /** Runs Stage 2 locally on samples that the caller has, in the order of these components. */
  public Result estimate(Run run, Samples ownSamples) {
    if (ownSamples.count() == 0 || !ownSamples.space().equals(components.space())) {
      throw new IllegalArgumentException(
          "there must be at least one sample, with the components' state counts");
    }
    return estimate(setting(null, null), run, ownSamples, 0, 0);
  }

  private Findings find(Setting setting, @Nullable Run start) {
    if (function == null) {
      throw new IllegalStateException("Stage 1 needs a system function");
    }
    SearchSettings settings =
        new SearchSettings(
            epsilon,
            maxReferences,
            maxEvaluations,
            boundarySearch,
            factoring,
            folder,
            checkpointEvery);
    return start == null
        ? Search.run(setting, settings, null, null)
        : Search.run(setting, settings, start.data(), ownFindings(start));
  }

  private Result estimate(
      Setting setting, Run run, @Nullable Samples own, long evaluations, double seconds) {
    long most = samples > 0 ? samples : targetCov > 0 ? DEFAULT_MOST_SAMPLES : DEFAULT_SAMPLES;
    RunData matched = RunMatching.forSystem(run.data(), components, function);
    Findings findings = ownFindings(run);
    Estimation estimation =
        Estimator.run(
            setting,
            new EstimateSettings(most, targetCov, importance, own),
            matched,
            findings == null ? null : findings.calls());
    return new Result(new Run(matched, findings), seed, estimation, evaluations, seconds);
  }

  @SuppressWarnings("ReferenceEquality") // Only the very same function is above suspicion.
  private @Nullable Findings ownFindings(Run run) {
    Findings findings = run.findings();
    return findings != null
            && findings.checked()
            && findings.function() == function
            && findings.run().names().equals(components.names())
        ? findings
        : null;
  }

  private Setting setting(@Nullable Cluster where, @Nullable Backend opened) {
    return new Setting(
        new Problem(components, function, seed),
        backend,
        devices,
        opened,
        threads,
        where,
        listener,
        cancelled,
        timeLimit,
        spotChecks,
        searchWidth);
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but got " + value);
    }
  }
}
