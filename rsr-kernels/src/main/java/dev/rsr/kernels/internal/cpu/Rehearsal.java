package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_SAMPLES;
import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;
import static dev.rsr.kernels.internal.cpu.Loops.IDLE;

import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.internal.DrawPlan;
import dev.rsr.kernels.internal.ReferenceSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Made-up work for the {@link VectorLoops} of one layout. The JIT waits for thousands of calls, and
 * real ones are slow until it has acted. So most calls are idle: they count, and cost nothing.
 */
final class Rehearsal extends WarmUp {
  enum Part {
    SLICED,
    TILED
  }

  private final Part part;
  private @Nullable Props props;

  Rehearsal(Part part) {
    this.part = part;
  }

  @Override
  protected void rehearse() {
    if (props == null) {
      props = new Props();
    }
    for (int call = 0; call < CALLS; call++) {
      if (part == Part.SLICED) {
        props.slice(call);
      } else {
        props.tile(call);
      }
    }
  }

  private static final class Props {
    private static final int[] STEPS = {0, ReferenceSet.END, 16, 48, ReferenceSet.END, ReferenceSet.END};

    /** Pairs of a first and a last row: lists that block the tile early, late or not at all. */
    private static final int[] LISTS = {0, 0, 0, 3, 38, 40, 0, 34, 1, 40};

    private final ScalarLoops loops = CpuBackend.newVectorLoops();

    /** Coins of no dart, and of more than one aim holds. */
    private final DrawPlan plan =
        DrawPlan.of(Distribution.independent(new double[][] {{0, 1}, {0.08, 0.92}}));

    private final long[] planes = new long[BLOCK_SAMPLES];
    private final long[] mask = new long[BLOCK_WORDS];
    private final int[] rows = new int[40];

    Props() {
      // Of these rows, the sixth blocks half of a tile, and the last all of it.
      Arrays.fill(planes, BLOCK_WORDS, BLOCK_WORDS + BLOCK_WORDS / 2, -1L);
      Arrays.fill(planes, 2 * BLOCK_WORDS, 3 * BLOCK_WORDS, -1L);
      rows[5] = BLOCK_WORDS;
      rows[rows.length - 1] = 2 * BLOCK_WORDS;
    }

    void slice(int call) {
      // The counter 0 hashes to 0, and so gives a word more darts than usual.
      loops.toss(plan, call < 2 ? call : IDLE, 0, mask, 0);
      int steps = call == 0 ? STEPS.length : 0;
      loops.siftUpper(planes, STEPS, 0, steps, mask, 0);
      loops.siftLower(planes, STEPS, 0, steps, mask, 0);
    }

    void tile(int call) {
      boolean real = 2 * call < LISTS.length;
      mask[0] = loops.unblocked(planes, rows, real ? LISTS[2 * call] : IDLE, real ? LISTS[2 * call + 1] : 0);
      loops.swapQuarters(planes, 3 * BLOCK_WORDS, real ? 1 << (call & 1) : 0, call);
    }
  }
}
