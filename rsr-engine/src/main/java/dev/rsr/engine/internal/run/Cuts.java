package dev.rsr.engine.internal.run;

import dev.rsr.engine.Components;
import dev.rsr.engine.Cut;
import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.References;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads lower references as cuts, and ranks them. */
public final class Cuts {
  private record Ranked(int index, double probability) {}

  private Cuts() {}

  public static List<Cut> likeliest(References references, Components components, int limit) {
    return IntStream.range(0, references.lowerCount())
        .mapToObj(i -> new Ranked(i, probability(states(references, i), components)))
        .sorted(Comparator.comparingDouble(Ranked::probability).reversed())
        .limit(limit)
        .map(cut -> new Cut(named(states(references, cut.index), components), cut.probability))
        .toList();
  }

  private static int[] states(References references, int index) {
    return references.space().unpack(references.lower(index));
  }

  private static Map<String, Integer> named(int[] states, Components components) {
    Map<String, Integer> atMost = new LinkedHashMap<>();
    for (int c = 0; c < states.length; c++) {
      if (states[c] < components.space().states(c) - 1) {
        atMost.put(components.names().get(c), states[c]);
      }
    }
    return atMost;
  }

  private static double probability(int[] states, Components components) {
    return components.distribution().map(known -> probability(states, known)).orElse(Double.NaN);
  }

  private static double probability(int[] states, Distribution distribution) {
    double total = 0;
    for (int s = 0; s < distribution.scenarios(); s++) {
      double product = distribution.weight(s);
      for (int c = 0; c < states.length; c++) {
        if (states[c] < distribution.space().states(c) - 1) {
          double atMost = 0;
          for (int state = 0; state <= states[c]; state++) {
            atMost += distribution.probability(s, c, state);
          }
          product *= atMost;
        }
      }
      total += product;
    }
    return total;
  }
}
