package dev.rsr.bench.workload;

import dev.rsr.engine.Evaluator;
import dev.rsr.engine.SystemFunction;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/** The dual 1 - f(1 - x) of a binary system: its cuts are the original's paths, and conversely. */
record Dual(SystemFunction original) implements SystemFunction {
  @Override
  public int states() {
    return 2;
  }

  @Override
  public Evaluator newEvaluator() {
    Evaluator evaluator = original.newEvaluator();
    return new Evaluator() {
      @Override
      public int evaluate(int[] states) {
        int[] flipped = states.clone();
        flip(flipped);
        return 1 - evaluator.evaluate(flipped);
      }

      @Override
      public boolean lowerToBoundary(int part, int level, int[] states, RandomGenerator random) {
        return whileFlipped(states, () -> evaluator.raiseToBoundary(0, states, random));
      }

      @Override
      public boolean raiseToBoundary(int level, int[] states, RandomGenerator random) {
        return whileFlipped(states, () -> evaluator.lowerToBoundary(WHOLE, 0, states, random));
      }
    };
  }

  private static boolean whileFlipped(int[] states, BooleanSupplier search) {
    flip(states);
    boolean searched = search.getAsBoolean();
    flip(states);
    return searched;
  }

  private static void flip(int[] states) {
    for (int c = 0; c < states.length; c++) {
      states[c] ^= 1;
    }
  }
}
