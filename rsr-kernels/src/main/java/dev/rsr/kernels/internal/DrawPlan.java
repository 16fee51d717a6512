package dev.rsr.kernels.internal;

import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.StateSpace;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * The definition of the random streams, as tables that every back end follows bit for bit.
 *
 * <p>A <em>coin</em> is a stream of words whose bits are independent and equally biased. To toss
 * one, throw K darts at the word's 64 bits, with K Poisson of mean {@code -64 ln(1 - q)}: each bit
 * is then hit with probability q, independently of the others. One random word picks K and one more
 * aims ten darts, where comparing bit by bit takes about ten random words. The darts mark the rarer
 * outcome, so q is at most 1/2.
 *
 * <p>Level k of a component is set when the coins of its levels 0 to k all say "higher". In a
 * mixture, a sample belongs to the first scenario whose own coin says "this one".
 */
public final class DrawPlan {
  /** SplitMix64's step (Steele, Lea and Flood, 2014), taken from one word to the next. */
  public static final long WORD_STEP = 0x9e3779b97f4a7c15L;

  /** The step from one random word to the next within a toss. */
  public static final long AIM_STEP = 0xd1b54a32d192ed03L;

  public static final long MIX_1 = 0xbf58476d1ce4e5b9L;
  public static final long MIX_2 = 0x94d049bb133111ebL;
  public static final int DARTS_PER_AIM = 10;

  private static final long UNUSUAL_TAIL = Long.MAX_VALUE / 128;
  private static final Map<Distribution, DrawPlan> PLANS =
      Collections.synchronizedMap(new WeakHashMap<>());

  public final StateSpace space;
  public final int scenarios;

  /** For each level, the lowest one of its component. */
  public final int[] lowestLevels;

  /** For each coin, what sets its stream apart from the other coins'. */
  public final long[] salts;

  /** For each coin, -1 if a dart clears a bit and 0 if it sets one. */
  public final long[] flips;

  /** For each coin, where its table starts in {@link #tails}. */
  public final int[] tableStarts;

  /** For each coin, a number of darts that few words exceed. It guides speed, never results. */
  public final int[] usualDarts;

  /** Tables of {@code P(K > j) * 2^63} for j = 0, 1, ..., each ending in 0. */
  public final long[] tails;

  private DrawPlan(Distribution distribution) {
    space = distribution.space();
    scenarios = distribution.scenarios();
    lowestLevels = new int[space.levels()];
    Arrays.setAll(lowestLevels, level -> space.firstLevel(space.componentOf(level)));
    int coins = Math.multiplyExact(scenarios, space.levels() + 1);
    salts = new long[coins];
    flips = new long[coins];
    tableStarts = new int[coins];
    usualDarts = new int[coins];
    Tables tables = new Tables();
    double laterWeight = 0;
    for (int s = scenarios - 1; s >= 0; s--) {
      define(scenarioCoin(s), salt(s, -1, 0), distribution.weight(s), laterWeight, tables);
      laterWeight += distribution.weight(s);
      for (int c = 0; c < space.components(); c++) {
        double higher = 0;
        for (int k = space.states(c) - 2; k >= 0; k--) {
          higher += distribution.probability(s, c, k + 1);
          int coin = levelCoin(s, space.firstLevel(c) + k);
          define(coin, salt(s, c, k), higher, distribution.probability(s, c, k), tables);
        }
      }
    }
    tails = Arrays.copyOf(tables.values, tables.size);
  }

  /** Returns the plan of a distribution, which is made once. */
  public static DrawPlan of(Distribution distribution) {
    return PLANS.computeIfAbsent(distribution, DrawPlan::new);
  }

  public int levelCoin(int scenario, int level) {
    return scenario * (space.levels() + 1) + level;
  }

  public int scenarioCoin(int scenario) {
    return levelCoin(scenario, space.levels());
  }

  /** SplitMix64's output function, Stafford's variant 13. */
  public static long mix(long z) {
    z = (z ^ (z >>> 30)) * MIX_1;
    z = (z ^ (z >>> 27)) * MIX_2;
    return z ^ (z >>> 31);
  }

  public static long streamKey(long seed, long stream) {
    return mix(mix(seed + WORD_STEP) + stream * AIM_STEP);
  }

  /** Returns the counter from which a coin's toss for one word of a stream starts. */
  public long counter(long streamKey, int coin, long word) {
    return mix(streamKey ^ salts[coin]) + word * WORD_STEP;
  }

  /** Tosses a coin for 64 samples. */
  public long toss(int coin, long counter) {
    long uniform = mix(counter) >>> 1;
    long hits = 0;
    int at = tableStarts[coin];
    while (uniform < tails[at]) {
      counter += AIM_STEP;
      long aim = mix(counter);
      for (int end = at + DARTS_PER_AIM; at < end && uniform < tails[at]; at++) {
        hits |= 1L << aim;
        aim >>>= 6;
      }
    }
    return hits ^ flips[coin];
  }

  /** Draws the one sample at a position of a stream. */
  public long[] row(long seed, long stream, long position) {
    long key = streamKey(seed, stream);
    int scenario = 0;
    while (!isSet(key, scenarioCoin(scenario), position)) {
      scenario++;
    }
    long[] row = new long[space.words()];
    for (int c = 0; c < space.components(); c++) {
      int level = space.firstLevel(c);
      int end = level + space.states(c) - 1;
      for (; level < end && isSet(key, levelCoin(scenario, level), position); level++) {
        row[level >>> 6] |= 1L << level;
      }
    }
    return row;
  }

  private boolean isSet(long streamKey, int coin, long position) {
    return (toss(coin, counter(streamKey, coin, position >>> 6)) >>> position & 1) != 0;
  }

  private static long salt(int scenario, int component, int level) {
    return mix(mix(mix(scenario + WORD_STEP) + component * AIM_STEP) + level * WORD_STEP);
  }

  /** Gives a coin the odds {@code set : clear}, which keeps both rare ends precise. */
  private void define(int coin, long salt, double set, double clear, Tables tables) {
    double rarer = Math.min(set, clear);
    salts[coin] = salt;
    flips[coin] = set >= clear ? -1L : 0;
    tableStarts[coin] = tables.startOf(rarer == 0 ? 0 : rarer / (set + clear));
    while (tables.values[tableStarts[coin] + usualDarts[coin]] > UNUSUAL_TAIL) {
      usualDarts[coin]++;
    }
  }

  /** Poisson tails, shared by the coins of equal bias. StrictMath makes them the same anywhere. */
  private static final class Tables {
    /** At the largest mean, 64 ln 2, the tail is below 2^-63 well before this many darts. */
    private static final int MOST_DARTS = 160;

    private final Map<Double, Integer> starts = new HashMap<>();
    private long[] values = new long[MOST_DARTS];
    private int size;

    int startOf(double hitProbability) {
      return starts.computeIfAbsent(hitProbability, this::append);
    }

    private int append(double hitProbability) {
      double mean = -Long.SIZE * StrictMath.log1p(-hitProbability);
      double[] mass = new double[MOST_DARTS];
      mass[0] = StrictMath.exp(-mean);
      for (int k = 1; k < MOST_DARTS; k++) {
        mass[k] = mass[k - 1] * mean / k;
      }
      if (size + MOST_DARTS > values.length) {
        values = Arrays.copyOf(values, 2 * (size + MOST_DARTS));
      }
      int start = size;
      double tail = 0;
      for (int j = MOST_DARTS - 2; j >= 0; j--) {
        tail += mass[j + 1];
        values[start + j] = Math.round(tail * 0x1p63);
      }
      while (values[size] != 0) {
        size++;
      }
      size++;
      return start;
    }
  }
}
