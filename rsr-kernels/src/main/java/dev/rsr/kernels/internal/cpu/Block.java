package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.internal.DrawPlan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The planes of 1,024 samples. A plane is a pure function of its place in the stream, so it is
 * drawn only when something reads it, and components that no reference mentions cost nothing.
 */
final class Block {
  private static final char ALL_WORDS = (1 << BLOCK_WORDS) - 1;

  private final Loops loops;
  private final long[] tosses = new long[BLOCK_WORDS];
  private long[] ownPlanes = new long[0];
  private long[] planes = ownPlanes;

  /** For each level, a bit for each word that is drawn. */
  private char[] drawn = new char[0];

  /** For each scenario of a mixture, the samples that belong to it. */
  private long[] members = new long[0];

  /** Null once every plane is there. */
  private @Nullable DrawPlan plan;

  private long streamKey;
  private long firstWord;

  Block(Loops loops) {
    this.loops = loops;
  }

  /** Returns the planes, of which only the required ones are valid. */
  long[] planes() {
    return planes;
  }

  boolean isComplete() {
    return plan == null;
  }

  void show(long[] storedPlanes) {
    planes = storedPlanes;
    plan = null;
  }

  void moveTo(DrawPlan plan, long streamKey, long firstWord) {
    int levels = plan.space.levels();
    if (drawn.length != levels) {
      drawn = new char[levels];
      ownPlanes = new long[levels * BLOCK_WORDS];
    }
    Arrays.fill(drawn, (char) 0);
    planes = ownPlanes;
    this.plan = plan;
    this.streamKey = streamKey;
    this.firstWord = firstWord;
    if (plan.scenarios > 1) {
      drawScenarios(plan);
    }
  }

  void require(int[] levels, int from, int to) {
    if (plan != null) {
      for (int i = from; i < to; i++) {
        if (drawn[levels[i]] != ALL_WORDS) {
          drawUpTo(plan, levels[i]);
        }
      }
    }
  }

  /** Returns how many of some levels are still to be drawn. */
  int missing(int[] levels, int from, int to) {
    int missing = 0;
    for (int i = from; i < to; i++) {
      missing += drawn[levels[i]] == ALL_WORDS ? 0 : 1;
    }
    return missing;
  }

  void requireAll() {
    if (plan != null) {
      for (int level = 0; level < drawn.length; level++) {
        if (drawn[level] != ALL_WORDS) {
          drawUpTo(plan, level);
        }
      }
      plan = null;
    }
  }

  /** Draws every plane of a block that has just been moved, into memory of the caller's. */
  void drawAllInto(long[] target) {
    planes = target;
    requireAll();
  }

  /** Returns one word of a plane, and draws no more than that. */
  long word(int level, int word) {
    if (plan != null && (drawn[level] >>> word & 1) == 0) {
      drawWord(plan, level, word);
    }
    return planes[level * BLOCK_WORDS + word];
  }

  private void drawWord(DrawPlan plan, int last, int word) {
    int first = plan.lowestLevels[last];
    int level = last;
    while (level > first && (drawn[level - 1] >>> word & 1) == 0) {
      level--;
    }
    for (; level <= last; level++) {
      long bits = 0;
      for (int s = 0; s < plan.scenarios; s++) {
        long among = plan.scenarios == 1 ? -1L : members[s * BLOCK_WORDS + word];
        if (among != 0) {
          int coin = plan.levelCoin(s, level);
          bits |=
              among
                  & ScalarLoops.tossWord(
                      plan, coin, plan.counter(streamKey, coin, firstWord + word));
        }
      }
      int at = level * BLOCK_WORDS + word;
      planes[at] = level > first ? bits & planes[at - BLOCK_WORDS] : bits;
      drawn[level] = (char) (drawn[level] | 1 << word);
    }
  }

  /** Draws a level, after the missing levels below it in its component. */
  private void drawUpTo(DrawPlan plan, int last) {
    int first = plan.lowestLevels[last];
    int level = last;
    while (level > first && drawn[level - 1] != ALL_WORDS) {
      level--;
    }
    for (; level <= last; level++) {
      int at = level * BLOCK_WORDS;
      if (plan.scenarios == 1) {
        toss(plan, plan.levelCoin(0, level), planes, at);
      } else {
        tossByScenario(plan, level);
      }
      if (level > first) {
        for (int w = at; w < at + BLOCK_WORDS; w++) {
          planes[w] &= planes[w - BLOCK_WORDS];
        }
      }
      drawn[level] = ALL_WORDS;
    }
  }

  private void drawScenarios(DrawPlan plan) {
    if (members.length != plan.scenarios * BLOCK_WORDS) {
      members = new long[plan.scenarios * BLOCK_WORDS];
    }
    long[] unassigned = tosses;
    Arrays.fill(unassigned, -1L);
    for (int s = 0; s < plan.scenarios; s++) {
      toss(plan, plan.scenarioCoin(s), members, s * BLOCK_WORDS);
      for (int w = 0; w < BLOCK_WORDS; w++) {
        members[s * BLOCK_WORDS + w] &= unassigned[w];
        unassigned[w] &= ~members[s * BLOCK_WORDS + w];
      }
    }
  }

  private void tossByScenario(DrawPlan plan, int level) {
    int at = level * BLOCK_WORDS;
    Arrays.fill(planes, at, at + BLOCK_WORDS, 0);
    for (int s = 0; s < plan.scenarios; s++) {
      if (Masks.count(members, s * BLOCK_WORDS) > 0) {
        toss(plan, plan.levelCoin(s, level), tosses, 0);
        for (int w = 0; w < BLOCK_WORDS; w++) {
          planes[at + w] |= tosses[w] & members[s * BLOCK_WORDS + w];
        }
      }
    }
  }

  private void toss(DrawPlan plan, int coin, long[] out, int at) {
    loops.toss(plan, coin, plan.counter(streamKey, coin, firstWord), out, at);
  }
}
