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
    /**
     * A long reference and an empty one. The JIT favours the inner loop only if it has run most.
     */
    private static final int[] STEPS = new int[32];

    static {
      Arrays.fill(STEPS, STEPS.length - 2, STEPS.length, ReferenceSet.END);
    }

    private final ScalarLoops loops = CpuBackend.newVectorLoops();

    /** Coins of no dart, and of more than one aim holds. */
    private final DrawPlan plan =
        DrawPlan.of(Distribution.independent(new double[][] {{0, 1}, {0.08, 0.92}}));

    private final long[] planes = new long[BLOCK_SAMPLES];
    private final long[] mask = new long[BLOCK_WORDS];
    private final RowLists lists = new RowLists();
    private final int[] chosen = new int[4];

    Props() {
      // Row 1 blocks half of a tile, and row 2 all of it.
      Arrays.fill(planes, BLOCK_WORDS, BLOCK_WORDS + BLOCK_WORDS / 2, -1L);
      Arrays.fill(planes, 2 * BLOCK_WORDS, 3 * BLOCK_WORDS, -1L);
      lists.clear(8 * BLOCK_WORDS);
      addList(0, 0);
      addList(3, 2);
      addList(34, 1);
      addList(34, 2);
    }

    private void addList(int length, int row) {
      Arrays.fill(lists.roomFor(length), lists.used(), lists.used() + length, row * BLOCK_WORDS);
      lists.add(0, lists.used() + length);
    }

    void slice(int call) {
      // The counter 0 hashes to 0, and so gives a word more darts than usual.
      loops.toss(plan, call < 2 ? call : IDLE, 0, mask, 0);
      int steps = call == 0 ? STEPS.length : 0;
      loops.siftUpper(planes, STEPS, 0, steps, mask, 0);
      loops.siftLower(planes, STEPS, 0, steps, mask, 0);
    }

    void tile(int call) {
      if (call < chosen.length) {
        // One list visits the tile itself, and all of them an aligned copy.
        chosen[0] = call;
        loops.keepBlocked(planes, lists, chosen, 1);
      } else if (call == chosen.length) {
        for (int list = 0; list < chosen.length; list++) {
          chosen[list] = list;
        }
        loops.keepBlocked(planes, lists, chosen, chosen.length);
      }
      loops.idle(lists);
      loops.swapQuarters(planes, 3 * BLOCK_WORDS, call < 2 ? 1 + call : 0, call);
    }
  }
}
