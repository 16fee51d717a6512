package dev.rsr.engine.internal.estimate.plain;

import dev.rsr.engine.Evaluator;
import dev.rsr.engine.SystemFunctionException;
import dev.rsr.engine.internal.checks.Monotonicity;
import dev.rsr.engine.internal.execution.Evaluate;
import dev.rsr.engine.internal.execution.Task;
import dev.rsr.engine.internal.execution.Worker;
import dev.rsr.engine.internal.execution.Workplace;
import dev.rsr.engine.internal.function.Call;
import dev.rsr.engine.internal.sampling.Streams;
import dev.rsr.kernels.Classification;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.Samples;
import dev.rsr.kernels.Verdict;
import dev.rsr.kernels.internal.PlaneSamples;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * As {@link Count}, where references leave so many samples open that the function had better answer
 * whole blocks. The counts are the same, that of the calls too: one for each open sample.
 *
 * @param classifies false to leave the references aside, so that every sample is open
 */
record CountBlocks(
    long first,
    int count,
    boolean classifies,
    boolean importance,
    boolean outages,
    @Nullable Samples ownSamples)
    implements Task<StateCounts> {
  private static final int WORDS = Evaluator.PLANE_WORDS;

  @Override
  public StateCounts run(Worker worker) {
    Counter counter = new Counter(worker, classifies, importance, outages);
    if (ownSamples != null) {
      counter.count((PlaneSamples) ownSamples);
    }
    int chunk = worker.chunkSamples(classifies ? worker.known().size() : 0);
    for (int done = 0; done < count; done += chunk) {
      int size = Math.min(chunk, count - done);
      switch (worker.streams().samples(Streams.ESTIMATE, first + done, size)) {
        case Samples drawn -> counter.count((PlaneSamples) drawn);
        case SampleRange range -> {
          PlaneSamples samples = worker.scratchSamples(size);
          worker.kernel().draw(range, samples);
          counter.count(samples);
        }
      }
    }
    counter.counts.place = Workplace.Whereabouts.of(worker);
    return counter.counts;
  }

  private static final class Counter {
    private final Worker worker;
    private final boolean classifies;
    private final int thresholds;
    private final OutageCounts.Weights weights;
    private final StateCounts counts;
    private final long[] exceeds;
    private final long[] served;
    private final long[] losses = new long[PlaneSamples.BLOCK_SAMPLES];
    private final long[] present = new long[WORDS];
    private final long[] fails = new long[WORDS];
    private final long[][] lower;
    private final long[][] upper;

    Counter(Worker worker, boolean classifies, boolean importance, boolean outages) {
      this.worker = worker;
      this.classifies = classifies;
      thresholds = worker.known().thresholds().size();
      weights =
          outages
              ? worker.published(OutageCounts.Weights.class)
              : new OutageCounts.Weights(new long[0]);
      int levels = importance ? worker.system().space().levels() : 0;
      counts = new StateCounts(thresholds, levels, weights.units().length);
      exceeds = new long[thresholds * WORDS];
      served = new long[weights.units().length * WORDS];
      lower = new long[thresholds][];
      upper = new long[thresholds][];
    }

    void count(PlaneSamples samples) {
      for (int t = 0; t < thresholds; t++) {
        if (classifies) {
          Classification verdicts = worker.kernel().classify(samples, worker.known().references(t));
          lower[t] = Arrays.copyOf(verdicts.mask(Verdict.LOWER), samples.blocks() * WORDS);
          upper[t] = Arrays.copyOf(verdicts.mask(Verdict.UPPER), samples.blocks() * WORDS);
        } else {
          lower[t] = upper[t] = new long[samples.blocks() * WORDS];
        }
      }
      counts.samples += samples.count();
      for (int b = 0; b < samples.blocks(); b++) {
        for (int w = 0; w < WORDS; w++) {
          long left = samples.count() - ((long) b * WORDS + w) * Long.SIZE;
          present[w] = left >= Long.SIZE ? -1L : left <= 0 ? 0 : (1L << left) - 1;
        }
        worker.evaluator().evaluateBlock(samples.block(b), exceeds, served);
        countStates(samples, b);
        if (served.length > 0) {
          counts.outages.addBlock(served, present, weights, losses);
        }
      }
    }

    private void countStates(PlaneSamples samples, int block) {
      int at = block * WORDS;
      countLevels(samples.block(block), present, counts.levels);
      for (int t = 0; t < thresholds; t++) {
        for (int w = 0; w < WORDS; w++) {
          fails[w] = present[w] & ~exceeds[t * WORDS + w];
          long refuted = (lower[t][at + w] & ~fails[w]) | (upper[t][at + w] & fails[w]);
          if (refuted != 0) {
            refuse(samples, (at + w) * Long.SIZE + Long.numberOfTrailingZeros(refuted));
          }
          counts.lower[t] += Long.bitCount(lower[t][at + w]);
          counts.upper[t] += Long.bitCount(upper[t][at + w]);
          counts.atMost[t] += Long.bitCount(fails[w]);
        }
        countLevels(samples.block(block), fails, counts.atMostLevels[t]);
      }
      for (int w = 0; w < WORDS; w++) {
        counts.evaluations += Long.bitCount(present[w] & ~settled(at + w));
      }
    }

    /** A state is settled between an upper verdict, or the bottom, and a lower one, or the top. */
    private long settled(int word) {
      long settled = lower[0][word] | upper[thresholds - 1][word];
      for (int t = 1; t < thresholds; t++) {
        settled |= upper[t - 1][word] & lower[t][word];
      }
      return settled;
    }

    private static void countLevels(long[] planes, long[] mask, long[] sums) {
      for (int level = 0; level < sums.length; level++) {
        int count = 0;
        for (int w = 0; w < WORDS; w++) {
          count += Long.bitCount(planes[level * WORDS + w] & mask[w]);
        }
        sums[level] += count;
      }
    }

    private void refuse(PlaneSamples samples, int sample) {
      Call call = Evaluate.whole(samples.row(sample)).run(worker);
      new Monotonicity(worker.system(), worker.known()).requireAgreement(call);
      int[] states = worker.system().space().unpack(call.row());
      throw new SystemFunctionException(
          "the system function answers a block otherwise than its samples one by one, at "
              + worker.system().describe(states),
          states,
          null);
    }
  }
}
