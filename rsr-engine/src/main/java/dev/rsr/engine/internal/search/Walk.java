package dev.rsr.engine.internal.search;

import dev.rsr.engine.BoundarySearch;
import dev.rsr.kernels.StateSpace;
import java.util.random.RandomGenerator;

/**
 * Moves a vector to the boundary of its side: down for an upper reference, and up for a lower.
 *
 * <p>All possible one-state steps are lined up, component by component in random order. The walk
 * takes the longest run of steps that stays on its side, gives up on the component whose step would
 * cross, and goes on. By monotonicity a refused step stays refused, so one pass is enough, and the
 * outcome is the same whether runs are found step by step or by doubling and bisection.
 */
final class Walk {
  private final StateSpace space;
  private final Oracle oracle;
  private final BoundarySearch method;
  private final RandomGenerator random;

  private boolean upper;
  private int part;
  private int[] states = new int[0];
  private long[] row = new long[0];

  /** The component of each step. */
  private int[] steps = new int[0];

  /** The vector stands after this many steps, less those that were given up. */
  private int taken;

  Walk(StateSpace space, Oracle oracle, BoundarySearch method, RandomGenerator random) {
    this.space = space;
    this.oracle = oracle;
    this.method = method;
    this.random = random;
  }

  /** Returns the packed reference that a start on the given side leads to. */
  long[] toBoundary(boolean upper, int part, int[] start, long[] packedStart) {
    if (method == BoundarySearch.NONE) {
      return packedStart;
    }
    states = start.clone();
    if (method == BoundarySearch.GROUPED && oracle.ownSearch(upper, part, states, random)) {
      return space.pack(states);
    }
    this.upper = upper;
    this.part = part;
    row = packedStart.clone();
    int count = lineUpSteps();
    double typicalRun = count / 4.0;
    for (taken = 0; taken < count; ) {
      int from = taken;
      takeLongestRun(count, method == BoundarySearch.GROUPED ? Math.max(1, (int) typicalRun) : 1);
      typicalRun = 0.5 * typicalRun + 0.4 * (taken - from);
      for (int refused = taken; taken < count && steps[taken] == steps[refused]; ) {
        taken++;
      }
    }
    return row;
  }

  private int lineUpSteps() {
    int[] order = new int[states.length];
    int movable = 0;
    for (int c = 0; c < states.length; c++) {
      if (room(c) > 0) {
        int place = random.nextInt(movable + 1);
        order[movable++] = order[place];
        order[place] = c;
      }
    }
    steps = new int[space.levels()];
    int count = 0;
    for (int i = 0; i < movable; i++) {
      for (int left = room(order[i]); left > 0; left--) {
        steps[count++] = order[i];
      }
    }
    return count;
  }

  private int room(int component) {
    return upper ? states[component] : space.states(component) - 1 - states[component];
  }

  private void takeLongestRun(int count, int stride) {
    int safe = taken;
    int crossing = count + 1;
    while (crossing - safe > 1) {
      int probe = crossing > count ? Math.min(count, safe + stride) : (safe + crossing) >>> 1;
      moveTo(probe);
      if (oracle.exceeds(part, states, row) == upper) {
        safe = probe;
        stride = method == BoundarySearch.GROUPED ? Math.min(count, 2 * stride) : 1;
      } else {
        crossing = probe;
      }
    }
    moveTo(safe);
  }

  private void moveTo(int target) {
    while (taken < target) {
      shift(steps[taken++], upper);
    }
    while (taken > target) {
      shift(steps[--taken], !upper);
    }
  }

  private void shift(int component, boolean down) {
    int level = space.firstLevel(component) + (down ? --states[component] : states[component]++);
    row[level >>> 6] ^= 1L << level;
  }
}
