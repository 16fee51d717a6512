package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_SAMPLES;
import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.References;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.SampleSource;
import dev.rsr.kernels.UnclassifiedSink;
import dev.rsr.kernels.Verdict;
import dev.rsr.kernels.internal.Counts;
import dev.rsr.kernels.internal.DrawPlan;
import dev.rsr.kernels.internal.IndexedReferences;
import dev.rsr.kernels.internal.KernelCore;
import dev.rsr.kernels.internal.PlaneSamples;
import dev.rsr.kernels.internal.ReferenceSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws a batch of blocks, classifies it and drops it. A batch is one block, which stays in cache,
 * unless the references are so many that keeping their tiles in cache matters more.
 */
final class CpuKernel implements KernelCore {
  private static final int MOST_BLOCKS = 256;
  private static final int BATCH_BYTES = 10 << 20;

  /** Up to this many tiles stay in the second-level cache beside a small batch. */
  private static final int FEW_TILES = 16;

  private static final int SMALL_BATCH_BYTES = 1 << 19;

  private final Loops loops;
  private final Matcher matcher;
  private final RowReader reader;
  private final Block[] blocks = new Block[MOST_BLOCKS];

  // Masks over the batch.
  private final long[] present = new long[MOST_BLOCKS * BLOCK_WORDS];
  private final long[] unmatched = new long[MOST_BLOCKS * BLOCK_WORDS];
  private long[][] lower = new long[0][];
  private long[][] upper = new long[0][];

  /** The samples of one block that go to the sink. */
  private final long[] open = new long[BLOCK_WORDS];

  private int blockCount;
  private @Nullable DrawPlan plan;

  CpuKernel(Loops loops, Layout layout) {
    this.loops = loops;
    reader = new RowReader(loops);
    matcher = new Matcher(loops, layout);
    Arrays.setAll(blocks, _ -> new Block(loops));
  }

  @Override
  public void draw(SampleRange range, PlaneSamples samples) {
    begin(range, List.of());
    for (int b = 0; b < samples.blocks(); b++) {
      load(range, (long) b * BLOCK_SAMPLES, 1);
      blocks[0].drawAllInto(samples.block(b));
    }
  }

  @Override
  public void classify(
      SampleSource samples, References references, long[] lowerMask, long[] upperMask) {
    int batch = begin(samples, List.of(references));
    for (long first = 0; first < samples.count(); first += (long) batch * BLOCK_SAMPLES) {
      load(samples, first, batch);
      classifyBatch((IndexedReferences) references, lower[0], upper[0]);
      System.arraycopy(lower[0], 0, lowerMask, (int) (first / Long.SIZE), words());
      System.arraycopy(upper[0], 0, upperMask, (int) (first / Long.SIZE), words());
    }
  }

  @Override
  public void count(
      SampleSource samples,
      List<References> thresholds,
      Counts counts,
      @Nullable UnclassifiedSink unclassified) {
    int batch = begin(samples, thresholds);
    long[] row = new long[samples.space().words()];
    Verdict[] verdicts = new Verdict[thresholds.size()];
    for (long first = 0; first < samples.count(); first += (long) batch * BLOCK_SAMPLES) {
      load(samples, first, batch);
      for (int t = 0; t < verdicts.length; t++) {
        classifyBatch((IndexedReferences) thresholds.get(t), lower[t], upper[t]);
      }
      addCounts(counts);
      if (unclassified != null
          && !handOn(unclassified, first, samples.space().levels(), row, verdicts)) {
        unclassified = null;
      }
    }
  }

  /** Prepares for a call, and returns its number of blocks in a batch. */
  private int begin(SampleSource samples, List<References> thresholds) {
    plan = samples instanceof SampleRange range ? DrawPlan.of(range.distribution()) : null;
    if (lower.length < thresholds.size()) {
      lower = new long[thresholds.size()][present.length];
      upper = new long[thresholds.size()][present.length];
    }
    int largest = 0;
    for (References threshold : thresholds) {
      IndexedReferences references = (IndexedReferences) threshold;
      largest = Math.max(largest, references.lowerCount());
      orderIfItPays(references, references.lowerSet(), samples);
      for (int g = 0; g < references.groups(); g++) {
        orderIfItPays(references, references.upperSet(g), samples);
        largest = Math.max(largest, references.upperCount(g));
      }
    }
    if (largest <= ReferenceSet.TILE_REFERENCES) {
      return 1;
    }
    boolean few = largest <= FEW_TILES * ReferenceSet.TILE_REFERENCES;
    long blockBytes = (samples.space().levels() + 1L) * BLOCK_WORDS * Long.BYTES;
    return Math.clamp((few ? SMALL_BATCH_BYTES : BATCH_BYTES) / blockBytes, 1, MOST_BLOCKS);
  }

  private void orderIfItPays(IndexedReferences references, ReferenceSet set, SampleSource samples) {
    if (samples.count() < ReadingOrder.TRIAL_BLOCKS * BLOCK_SAMPLES
        || !set.reading().reaches(ReadingOrder.repayingSamples(set), samples.count())) {
      return;
    }
    if (ReadingOrder.suits(set)) {
      set.reading().use(ReadingOrder.of(set, samples, loops, b -> trialBlock(samples, b)));
    } else if (Clustering.suits(set)) {
      // Clustering gives up the order of adding, which may have been the better one.
      long unclustered = trialVisits(references, samples);
      set.reading().use(unclustered == 0 ? null : Clustering.of(set));
      if (trialVisits(references, samples) >= unclustered) {
        set.reading().use(null);
      }
    }
  }

  private long trialVisits(IndexedReferences references, SampleSource samples) {
    long before = matcher.lateVisits();
    for (int b = 0; b < ReadingOrder.TRIAL_BLOCKS; b++) {
      load(samples, (long) b * BLOCK_SAMPLES, 1);
      classifyBatch(references, lower[0], upper[0]);
    }
    return matcher.lateVisits() - before;
  }

  private Block trialBlock(SampleSource samples, int block) {
    load(samples, (long) block * BLOCK_SAMPLES, 1);
    return blocks[0];
  }

  private void load(SampleSource samples, long first, int batch) {
    int count = (int) Math.min(samples.count() - first, (long) batch * BLOCK_SAMPLES);
    blockCount = Math.ceilDiv(count, BLOCK_SAMPLES);
    for (int b = 0; b < blockCount; b++) {
      long start = first + (long) b * BLOCK_SAMPLES;
      if (plan != null && samples instanceof SampleRange range) {
        long key = DrawPlan.streamKey(range.seed(), range.stream());
        blocks[b].moveTo(plan, key, (range.first() + start) / Long.SIZE);
      } else {
        blocks[b].show(((PlaneSamples) samples).block((int) (start / BLOCK_SAMPLES)));
      }
    }
    Arrays.fill(present, 0, count / Long.SIZE, -1L);
    if (count % BLOCK_SAMPLES != 0) {
      Arrays.fill(present, count / Long.SIZE, words(), 0);
      present[count / Long.SIZE] = (1L << count) - 1;
    }
  }

  private int words() {
    return blockCount * BLOCK_WORDS;
  }

  /** One call serves the lower set and the groups, or the JIT would compile the matcher twice. */
  private void classifyBatch(IndexedReferences references, long[] isLower, long[] isUpper) {
    System.arraycopy(present, 0, isUpper, 0, words());
    boolean anyUpper = true;
    for (int g = -1; g < references.groups() && anyUpper; g++) {
      ReferenceSet set = g < 0 ? references.lowerSet() : references.upperSet(g);
      System.arraycopy(isUpper, 0, unmatched, 0, words());
      matcher.clearMatches(set, blocks, blockCount, unmatched);
      if (g < 0) {
        keep(present, -1L, isLower);
      }
      anyUpper = keep(isUpper, g < 0 ? 0 : -1L, isUpper);
    }
  }

  /** Keeps the unmatched samples of a mask, or if flipped the matched. Returns if there are any. */
  private boolean keep(long[] mask, long flip, long[] kept) {
    long any = 0;
    for (int at = 0; at < words(); at += BLOCK_WORDS) {
      for (int w = 0; w < BLOCK_WORDS; w++) {
        kept[at + w] = mask[at + w] & (unmatched[at + w] ^ flip);
        any |= kept[at + w];
      }
    }
    return any != 0;
  }

  private void addCounts(Counts counts) {
    for (int b = 0; b < blockCount; b++) {
      int at = b * BLOCK_WORDS;
      for (int t = 0; t < counts.lower.length; t++) {
        counts.lower[t] += Masks.count(lower[t], at);
        counts.upper[t] += Masks.count(upper[t], at);
      }
      if (counts.levels.length > 0) {
        blocks[b].requireAll();
        loops.countOnes(blocks[b].planes(), present, at, counts.levels);
        for (int t = 0; t < counts.lower.length; t++) {
          loops.countOnes(blocks[b].planes(), lower[t], at, counts.lowerLevels[t]);
        }
      }
    }
  }

  /** Returns whether the sink wants more. */
  private boolean handOn(
      UnclassifiedSink sink, long first, int levels, long[] row, Verdict[] verdicts) {
    for (int b = 0; b < blockCount; b++) {
      if (!findOpen(b * BLOCK_WORDS, verdicts.length)) {
        continue;
      }
      reader.open(blocks[b], levels, open);
      for (int w = 0; w < BLOCK_WORDS; w++) {
        for (long bits = open[w]; bits != 0; bits &= bits - 1) {
          int inBlock = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
          int sample = b * BLOCK_SAMPLES + inBlock;
          for (int t = 0; t < verdicts.length; t++) {
            verdicts[t] = verdict(t, sample);
          }
          reader.read(inBlock, row);
          if (!sink.accept(first + sample, row, verdicts)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean findOpen(int at, int thresholds) {
    long any = 0;
    for (int w = 0; w < BLOCK_WORDS; w++) {
      long settled = -1L;
      for (int t = 0; t < thresholds; t++) {
        settled &= lower[t][at + w] | upper[t][at + w];
      }
      open[w] = present[at + w] & ~settled;
      any |= open[w];
    }
    return any != 0;
  }

  private Verdict verdict(int threshold, int sample) {
    if ((lower[threshold][sample >>> 6] >>> sample & 1) != 0) {
      return Verdict.LOWER;
    }
    boolean isUpper = (upper[threshold][sample >>> 6] >>> sample & 1) != 0;
    return isUpper ? Verdict.UPPER : Verdict.UNCLASSIFIED;
  }
}
