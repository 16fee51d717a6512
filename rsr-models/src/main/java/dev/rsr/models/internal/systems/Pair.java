package dev.rsr.models.internal.systems;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Two nodes, of which the first must reach the second: one part of a factored system. */
record Pair(int source, int target) implements Serializable {
  /** Returns the parts' names, or none if there is nothing to factor. */
  static String[] names(Binding binding, Pair[] pairs) {
    boolean directed = binding.topology.anyDirected;
    return Arrays.stream(pairs.length < 2 ? new Pair[0] : pairs)
        .map(pair -> Facts.link(binding, pair.source, pair.target, directed))
        .toArray(String[]::new);
  }

  static Pair unordered(int a, int b) {
    return new Pair(Math.min(a, b), Math.max(a, b));
  }

  List<Pair> bothWays() {
    return List.of(this, new Pair(/* source= */ target, /* target= */ source));
  }
}
