package dev.rsr.engine.internal.run;

import dev.rsr.engine.Stop;
import dev.rsr.kernels.StateSpace;
import java.util.List;
import java.util.stream.IntStream;

/** What the reader and the writer agree on. docs/run-format.md is the specification. */
final class RunFormat {
  /** The bytes 0x89, "RSR", CR, LF, 0x1a, LF, which a transfer in text mode would change. */
  static final long MAGIC = 0x895253520d0a1a0aL;

  static final int VERSION = 1;

  /** A stop is stored as its place in this list, so new ones go at the end. */
  static final List<Stop> STOPS =
      List.of(
          Stop.UNFINISHED,
          Stop.EPSILON,
          Stop.MAX_REFERENCES,
          Stop.MAX_EVALUATIONS,
          Stop.TIME_LIMIT,
          Stop.CANCELLED,
          Stop.IMPORTED);

  private RunFormat() {}

  /** Returns the row of the best vector, from which a lower reference is stored as a difference. */
  static long[] bestRow(StateSpace space) {
    return space.pack(
        IntStream.range(0, space.components()).map(c -> space.states(c) - 1).toArray());
  }
}
