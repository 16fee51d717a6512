package dev.rsr.engine.internal.estimate.conditional;

import dev.rsr.engine.Evaluator;
import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.bounds.OpenSet;
import dev.rsr.engine.internal.bounds.ThresholdBounds;
import dev.rsr.engine.internal.execution.Oracle;
import dev.rsr.engine.internal.execution.Task;
import dev.rsr.engine.internal.execution.Worker;
import dev.rsr.engine.internal.known.Rows;
import dev.rsr.engine.internal.sampling.Streams;
import dev.rsr.kernels.Classification;
import dev.rsr.kernels.StateSpace;
import dev.rsr.kernels.Verdict;
import dev.rsr.kernels.internal.PlaneSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Draws a range of a stream from the published {@link OpenSet}. The kernels classify the draws
 * against all references, and the function gets those that are still open.
 */
record DrawOpen(int threshold, long stream, long first, int count, int examples, boolean importance)
    implements Task<DrawCounts> {
  /** From this many open draws in a block, evaluating all of it is less work than calls. */
  private static final int OPEN_FOR_A_BLOCK = 12;

  private static final int COSTLY_ROUND = 32;
  private static final int CHEAP_ROUND = 1 << 20;

  /** Draws a range in rounds, and adds to the counts. It stops early if {@code enough} holds. */
  static void run(
      Stage stage,
      DrawOpen range,
      long draws,
      DrawCounts counts,
      BooleanSupplier stop,
      BooleanSupplier enough) {
    boolean costly = stage.system().isCostly();
    stage.workplace().shareCalls(true);
    long done = 0;
    do {
      // A costly round's size shapes the calls, so it follows from counts alone.
      long round = Math.min(draws - done, costly ? Math.max(COSTLY_ROUND, done / 16) : CHEAP_ROUND);
      int unit = costly ? 1 : (int) Math.min(1 << 16, Streams.wholeBlocks(round / 16.0));
      List<DrawOpen> tasks = new ArrayList<>();
      for (long at = 0; at < round; at += unit) {
        tasks.add(range.moved(done + at, (int) Math.min(unit, round - at)));
      }
      stage
          .workplace()
          .run(
              tasks,
              stop,
              outcome -> {
                counts.add(outcome, range.examples);
                stage.meter().spend(outcome.evaluations);
                outcome.calls.forEach(stage.known()::remember);
              });
      done += round;
      stage.run().checkpointIfDue();
    } while (done < draws && !enough.getAsBoolean());
  }

  private DrawOpen moved(long by, int draws) {
    return new DrawOpen(threshold, stream, first + by, draws, examples, importance);
  }

  @Override
  public DrawCounts run(Worker worker) {
    DrawCounts counts = new DrawCounts(importance ? worker.system().space().levels() : 0);
    Oracle oracle = new Oracle(worker, threshold, Long.MAX_VALUE);
    int chunk = worker.chunkSamples(worker.known().size());
    for (int done = 0; done < count; done += chunk) {
      worker.evaluator().checkStop();
      new Chunk(worker, this, first + done, Math.min(chunk, count - done)).settle(oracle, counts);
    }
    counts.draws = count;
    counts.evaluations += oracle.evaluations();
    counts.calls.addAll(oracle.calls());
    return counts;
  }

  /** As many draws as the back end likes to classify at once. */
  private static final class Chunk {
    private final Worker worker;
    private final DrawOpen task;
    private final OpenSet open;
    private final StateSpace space;
    private final long[] best;
    private final long[][] rows;
    private final int[] regions;
    private final PlaneSamples samples;

    Chunk(Worker worker, DrawOpen task, long first, int count) {
      this.worker = worker;
      this.task = task;
      open = worker.published(OpenSet.class);
      space = worker.system().space();
      best = Rows.best(space);
      rows = new long[count][space.words()];
      regions = new int[count];
      samples = worker.scratchSamples(count);
      for (int b = 0; b < samples.blocks(); b++) {
        Arrays.fill(samples.block(b), -1L);
      }
      Streams streams = worker.streams();
      for (int i = 0; i < count; i++) {
        regions[i] = open.draw(streams.random(task.stream, first + i), rows[i]);
        long[] planes = samples.block(i / PlaneSamples.BLOCK_SAMPLES);
        int word = i % PlaneSamples.BLOCK_SAMPLES / Long.SIZE;
        for (int w = 0; w < best.length; w++) {
          for (long clear = best[w] & ~rows[i][w]; clear != 0; clear &= clear - 1) {
            int level = w * Long.SIZE + Long.numberOfTrailingZeros(clear);
            planes[level * PlaneSamples.BLOCK_WORDS + word] &= ~(1L << i);
          }
        }
      }
    }

    void settle(Oracle oracle, DrawCounts counts) {
      Classification verdicts =
          worker.kernel().classify(samples, worker.known().references(task.threshold));
      long[] unclassified = verdicts.mask(Verdict.UNCLASSIFIED);
      long[] exceeds = new long[worker.known().thresholds().size() * Evaluator.PLANE_WORDS];
      int[] states = new int[space.components()];
      boolean byBlock = false;
      for (int i = 0; i < rows.length; i++) {
        int word = i / Long.SIZE;
        if (i % PlaneSamples.BLOCK_SAMPLES == 0 && worker.system().evaluatesBlocks()) {
          int end = Math.min(unclassified.length, word + Evaluator.PLANE_WORDS);
          int inBlock = Arrays.stream(unclassified, word, end).mapToInt(Long::bitCount).sum();
          byBlock = inBlock >= OPEN_FOR_A_BLOCK;
          if (byBlock) {
            long[] planes = samples.block(i / PlaneSamples.BLOCK_SAMPLES);
            worker.evaluator().evaluateBlock(planes, exceeds, new long[0]);
            counts.evaluations += inBlock;
          }
        }
        boolean fails = verdicts.verdict(i) == Verdict.LOWER;
        if (verdicts.verdict(i) == Verdict.UNCLASSIFIED && byBlock) {
          int at = task.threshold * Evaluator.PLANE_WORDS + word % Evaluator.PLANE_WORDS;
          fails = (exceeds[at] >>> i & 1) == 0;
        } else if (verdicts.verdict(i) == Verdict.UNCLASSIFIED) {
          space.unpack(rows[i], states);
          fails = !oracle.exceeds(states);
        }
        count(i, fails, counts);
      }
    }

    private void count(int draw, boolean fails, DrawCounts counts) {
      long[] row = rows[draw];
      boolean hit = fails && open.counts(regions[draw], row);
      List<ThresholdBounds.Lead> kind = fails ? counts.failures : counts.survivors;
      if (hit == fails && kind.size() < task.examples) {
        kind.add(new ThresholdBounds.Lead(regions[draw], row));
      }
      counts.hits += hit ? 1 : 0;
      for (int w = 0; hit && task.importance && w < best.length; w++) {
        for (long clear = best[w] & ~row[w]; clear != 0; clear &= clear - 1) {
          counts.clearInHits[w * Long.SIZE + Long.numberOfTrailingZeros(clear)]++;
        }
      }
    }
  }
}
