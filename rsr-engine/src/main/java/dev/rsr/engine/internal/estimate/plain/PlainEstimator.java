package dev.rsr.engine.internal.estimate.plain;

import dev.rsr.engine.Progress;
import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.estimate.EstimateOptions;
import dev.rsr.engine.internal.estimate.Estimator;
import dev.rsr.engine.internal.estimate.StoppingRule;
import dev.rsr.engine.internal.execution.Task;
import dev.rsr.engine.internal.execution.Work;
import dev.rsr.engine.internal.function.SystemDefinition;
import dev.rsr.engine.internal.run.GrowingRun;
import dev.rsr.engine.internal.sampling.Streams;
import dev.rsr.kernels.Samples;
import dev.rsr.kernels.internal.PlaneSamples;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts the samples of Stage 2's stream by their true system state. */
public final class PlainEstimator implements Estimator {
  /** A costly wave holds about this many open samples: enough to pack pools from. */
  private static final int OPEN_PER_COSTLY_WAVE = 8192;

  private static final long LARGEST_COSTLY_WAVE = 1 << 20;
  private static final int MOST_WAITING_WORDS = 1 << 22;
  private static final int PROBED_SAMPLES = PlaneSamples.BLOCK_SAMPLES;

  /** A shorter job is always classified, which shows what the references are worth. */
  private static final double LONG_JOB = 0.1 * Work.SECOND;

  private final Stage stage;
  private final boolean ownReferences;
  private final EstimateOptions options;
  private final IntPredicate possible;
  private final LongConsumer beforeSampling;
  private final Map<String, Double> consumers;
  private final StateCounts counts;
  private final CostlyResolver resolver;
  private double openShare = 1;
  private boolean referencesAside;
  private boolean stopped;

  /**
   * Makes an estimator with no samples yet.
   *
   * @param ownReferences whether the references were searched only as far as they seemed to pay,
   *     and so need not be used
   * @param possible says which states may have any probability, and so need a c.o.v.
   * @param beforeSampling hears of the samples that are about to be taken, and may add references
   */
  public PlainEstimator(
      Stage stage,
      EstimateOptions options,
      int width,
      boolean ownReferences,
      IntPredicate possible,
      LongConsumer beforeSampling) {
    this.stage = stage;
    this.options = options;
    this.ownReferences = ownReferences;
    this.possible = possible;
    this.beforeSampling = beforeSampling;
    consumers = options.outages() ? stage.system().requireFunction().consumers() : Map.of();
    if (!consumers.isEmpty()) {
      stage.workplace().publish(OutageCounts.Weights.of(consumers.values()));
    }
    counts = noCounts();
    resolver = new CostlyResolver(stage, width);
  }

  @Override
  public long samples() {
    return counts.samples;
  }

  @Override
  public int step() {
    return stage.system().isCostly() ? Long.SIZE : PlaneSamples.BLOCK_SAMPLES;
  }

  @Override
  public void sampleUpTo(long planned, BooleanSupplier enough) {
    if (planned > counts.samples) {
      counts.add(count(planned - counts.samples, enough));
    }
  }

  /** Counts the user's own samples in place of the stream's. */
  public void count(Samples own) {
    StateCounts all = noCounts();
    List<Task<StateCounts>> task = List.of(task(0, 0, own));
    stage.workplace().run(task, stage.meter()::isCancelled, unit -> add(all, unit));
    resolver.resolveWaiting(all, 0, () -> false);
    counts.add(all);
  }

  /**
   * Samples on, and stops just short of the sample that would put every possible state above this
   * many hits. Stopping with the last hit would favour high shares. One sample sooner, every order
   * of the same samples stops at the same place, and so each share is unbiased (Haldane, 1945).
   */
  public void sampleUntilHits(long hits, long mostSamples, BooleanSupplier outOfTime) {
    while (!stopped
        && rarest(counts) <= hits
        && counts.samples < mostSamples
        && !outOfTime.getAsBoolean()) {
      double growth = Math.min(3, 0.5 * (hits + 1 - rarest(counts)) / (rarest(counts) + 1));
      long range =
          Math.min(
              mostSamples - counts.samples,
              step() * (long) Math.ceil(growth * counts.samples / step()));
      if (!keepUnlessOver(hits, range, outOfTime)) {
        stopWithin(hits, range);
        stopped = true;
      }
    }
  }

  /** Bisects a range that holds the decisive sample. Ranges can only start at whole words. */
  private void stopWithin(long hits, long range) {
    while (range > Long.SIZE) {
      long half = Math.ceilDiv(range / 2, Long.SIZE) * Long.SIZE;
      range = keepUnlessOver(hits, half, () -> false) ? range - half : half;
    }
    StateCounts kept = noCounts();
    for (long over = range; over - kept.samples > 1; ) {
      StateCounts more = count((kept.samples + over) / 2, () -> false);
      if (isOver(hits, more)) {
        over = more.samples;
      } else {
        kept = more;
      }
    }
    counts.add(kept);
  }

  private boolean keepUnlessOver(long hits, long range, BooleanSupplier outOfTime) {
    StateCounts more = count(range, outOfTime);
    boolean keep = !isOver(hits, more);
    if (keep) {
      counts.add(more);
    }
    return keep;
  }

  private boolean isOver(long hits, StateCounts more) {
    StateCounts both = noCounts();
    both.add(counts);
    both.add(more);
    return rarest(both) > hits;
  }

  @Override
  public double cov() {
    return Statistics.cov(rarest(), counts.samples);
  }

  /** Returns the hits of the rarest possible state. */
  public long rarest() {
    return rarest(counts);
  }

  private long rarest(StateCounts among) {
    boolean resolved = stage.system().function() != null;
    return IntStream.rangeClosed(0, among.lower.length)
        .filter(possible)
        .mapToLong(state -> resolved ? among.inState(state) : Statistics.mostInState(among, state))
        .min()
        .orElse(among.samples);
  }

  /** Returns the work of one more sample, with the references as they were last. */
  public double sampleWork() {
    return IntStream.range(0, counts.lower.length).mapToDouble(stage::sampleWork).sum()
        + Work.settledSample(stage.system(), openShare);
  }

  public PlainResult result() {
    return new PlainResult(counts, consumers);
  }

  /** Counts the next samples without keeping them. If {@code enough} holds, they may be fewer. */
  private StateCounts count(long samples, BooleanSupplier enough) {
    beforeSampling.accept(samples);
    stage.known().freeze();
    double openInSearch =
        stage.run().thresholds().stream()
            .mapToDouble(GrowingRun.Threshold::openShare)
            .max()
            .orElseThrow();
    openShare = Math.min(openShare, openInSearch);
    referencesAside = ownReferences && blocksAloneWin(samples, openInSearch);
    if (counts.samples == 0 && blocksPay() && stage.known().size() > 0 && !referencesAside) {
      measureOpenShare();
    }
    StateCounts range = noCounts();
    do {
      long first = counts.samples + range.samples;
      long size = Math.min(waveSamples(first), samples - range.samples);
      StateCounts wave = noCounts();
      stage.workplace().shareCalls(false);
      stage
          .workplace()
          .runRange(
              first,
              size,
              (from, count) -> task(from, count, null),
              stage.meter()::isCancelled,
              unit -> add(wave, unit));
      openShare = wave.openShare();
      BooleanSupplier giveUp =
          () -> {
            stage.meter().report(new Progress.Estimate(first, counts.samples + samples));
            return first > 0 && enough.getAsBoolean();
          };
      if (!resolver.resolveWaiting(wave, (double) (samples - range.samples) / size - 1, giveUp)) {
        break;
      }
      range.add(wave);
      stage.meter().report(new Progress.Estimate(first + size, counts.samples + samples));
    } while (range.samples < samples && !enough.getAsBoolean());
    return range;
  }

  /** References from elsewhere come with no measure of what they leave open. */
  private void measureOpenShare() {
    List<Task<StateCounts>> probe = List.of(new Count(0, PROBED_SAMPLES, false, false, null));
    stage.workplace().run(probe, stage.meter()::isCancelled, unit -> openShare = unit.openShare());
  }

  /** The counts show this choice, so it rests on Stage 1's measure and never on a wave's. */
  private boolean blocksAloneWin(long samples, double open) {
    SystemDefinition system = stage.system();
    double matching = stage.known().thresholds().stream().mapToDouble(Work::matchedSample).sum();
    return system.evaluatesBlocks()
        && samples * Work.blockSample(system) > LONG_JOB
        && matching + open * Work.call(system) > Work.blockSample(system);
  }

  private boolean blocksPay() {
    SystemDefinition system = stage.system();
    return system.evaluatesBlocks() && openShare * Work.call(system) > Work.blockSample(system);
  }

  private Task<StateCounts> task(long first, int count, @Nullable Samples own) {
    return referencesAside || blocksPay() || !consumers.isEmpty()
        ? new CountBlocks(
            first, count, !referencesAside, options.importance(), !consumers.isEmpty(), own)
        : new Count(first, count, options.importance(), true, own);
  }

  /** A costly wave's size follows from counts alone, because it shapes the calls. */
  private long waveSamples(long done) {
    if (!stage.system().isCostly()) {
      return stage.workplace().waveSamples();
    }
    double open =
        Math.min(OPEN_PER_COSTLY_WAVE, MOST_WAITING_WORDS / (stage.system().space().words() + 1.0));
    double growing = Math.min(open / openShare, (double) StoppingRule.MOST_GROWTH * done);
    return Math.min(LARGEST_COSTLY_WAVE, Streams.wholeBlocks(growing));
  }

  private void add(StateCounts sum, StateCounts unit) {
    sum.add(unit);
    stage.meter().spend(unit.evaluations);
    stage.workplace().ranAt(Objects.requireNonNull(unit.place));
  }

  private StateCounts noCounts() {
    int levels = options.importance() ? stage.system().space().levels() : 0;
    return new StateCounts(stage.known().thresholds().size(), levels, consumers.size());
  }
}
