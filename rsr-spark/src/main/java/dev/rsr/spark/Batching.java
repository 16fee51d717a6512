package dev.rsr.spark;

import java.util.HashMap;
import java.util.Map;

/**
 * Decides how many Spark tasks share a round's units, from the time that their kind took before. A
 * slow unit gets a task of its own, so that whichever core is free takes the next.
 */
final class Batching {
  /** A task starts no further unit after this, so a wrong guess costs little. */
  static final long LONGEST_TASK_NANOS = 1_000_000_000;

  /** Long against the few milliseconds that Spark spends on a task. */
  private static final double TASK_NANOS = 1e8;

  /** Less work than this is not worth another core. */
  private static final double SHORTEST_TASK_NANOS = 5e6;

  private final Map<Class<?>, Double> nanosPerUnit = new HashMap<>();

  /** Returns from 1 to {@code units} tasks; if there is work enough, equally many for each core. */
  int tasks(Class<?> kind, int units, int cores) {
    Double nanos = nanosPerUnit.get(kind);
    if (nanos == null) {
      return units;
    }
    double work = units * nanos;
    double waves = Math.ceil(work / TASK_NANOS / cores);
    return Math.clamp((long) Math.min(waves * cores, work / SHORTEST_TASK_NANOS), 1, units);
  }

  /** Believes a slower round at once, and a faster one by degrees. */
  void observe(Class<?> kind, int units, long nanos) {
    if (units > 0) {
      nanosPerUnit.merge(kind, (double) nanos / units, (old, now) -> Math.max(now, old / 4));
    }
  }
}
