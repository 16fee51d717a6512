package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.internal.DrawPlan;
import org.jspecify.annotations.Nullable;

/** Scalar loops that become vector loops after a {@link WarmUp}. */
final class WarmingLoops implements Loops {
  private static final double CYCLES_PER_SECOND = 3e9;
  private static final WarmUp SLICED = new Rehearsal(Rehearsal.Part.SLICED);
  private static final WarmUp TILED = new Rehearsal(Rehearsal.Part.TILED);

  private final Loops scalar = new ScalarLoops();
  private @Nullable Loops vector;

  /** Starts to warm up at once, if a job of so many seconds will repay it. */
  static void expect(double seconds) {
    if (seconds * CYCLES_PER_SECOND >= WarmUp.SCALAR_CYCLES) {
      SLICED.isWarmAfter(WarmUp.SCALAR_CYCLES);
    }
  }

  @Override
  public int planeCycles() {
    return (vector == null ? scalar : vector).planeCycles();
  }

  @Override
  public void toss(DrawPlan plan, int coin, long counter, long[] out, int at) {
    choose(SLICED, Matcher.PLANES_PER_DRAW).toss(plan, coin, counter, out, at);
  }

  @Override
  public void siftUpper(long[] planes, int[] steps, int from, int to, long[] open, int at) {
    choose(SLICED, to - from).siftUpper(planes, steps, from, to, open, at);
  }

  @Override
  public void siftLower(long[] planes, int[] steps, int from, int to, long[] open, int at) {
    choose(SLICED, to - from).siftLower(planes, steps, from, to, open, at);
  }

  @Override
  public int keepBlocked(long[] tile, RowLists lists, int[] chosen, int count) {
    return choose(TILED, count * lists.meanLength()).keepBlocked(tile, lists, chosen, count);
  }

  @Override
  public void transpose(long[] planes, int at) {
    choose(TILED, 48 * BLOCK_WORDS).transpose(planes, at);
  }

  @Override
  public void countOnes(long[] planes, long[] mask, int at, long[] counts) {
    scalar.countOnes(planes, mask, at, counts);
  }

  private Loops choose(WarmUp warmUp, int planeOperations) {
    if (!warmUp.isWarmAfter((long) planeOperations * scalar.planeCycles())) {
      return scalar;
    }
    if (vector == null) {
      vector = CpuBackend.newVectorLoops();
    }
    return vector;
  }
}
