package dev.rsr.engine;

import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.References;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A random monotone multi-state system in series parts, small enough to enumerate. */
final class SmallSystem {
  final double[][] probabilities;
  final int states;
  final List<SystemFunction.Rule> parts = new ArrayList<>();

  SmallSystem(long seed) {
    Random random = new Random(seed);
    probabilities = new double[1 + random.nextInt(7)][];
    for (int c = 0; c < probabilities.length; c++) {
      double[] weights = random.doubles(2 + random.nextInt(3), 0.2, 1).toArray();
      weights[weights.length - 1] += 1;
      double sum = Arrays.stream(weights).sum();
      probabilities[c] = Arrays.stream(weights).map(w -> w / sum).toArray();
    }
    states = 2 + random.nextInt(3);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int[] a = random.ints(probabilities.length, 0, 4).toArray();
      int[] b = random.ints(probabilities.length, 0, 3).toArray();
      int step = 1 + random.nextInt(2 * probabilities.length);
      int best = states - 1;
      parts.add(x -> Math.min(best, Math.max(dot(a, x), dot(b, x)) / step));
    }
  }

  private static int dot(int[] weights, int[] x) {
    return IntStream.range(0, x.length).map(c -> weights[c] * x[c]).sum();
  }

  int evaluate(int[] x) {
    return parts.stream().mapToInt(part -> part.evaluate(x)).min().orElseThrow();
  }

  Components components() {
    return Components.of(Distribution.independent(probabilities));
  }

  SystemFunction function() {
    return SystemFunction.minimumOf(parts.stream().map(p -> SystemFunction.of(states, p)).toList());
  }

  Analysis analysis() {
    return Analysis.of(components(), function()).epsilon(1e-3).samples(50_000);
  }

  List<int[]> vectors() {
    return vectors(probabilities);
  }

  double probability(Predicate<int[]> event) {
    return probability(probabilities, event);
  }

  static double probability(double[][] p, Predicate<int[]> event) {
    return vectors(p).stream()
        .filter(event)
        .mapToDouble(
            x ->
                IntStream.range(0, x.length)
                    .mapToDouble(c -> p[c][x[c]])
                    .reduce(1, (a, b) -> a * b))
        .sum();
  }

  private static List<int[]> vectors(double[][] p) {
    List<int[]> vectors = new ArrayList<>();
    int total = Arrays.stream(p).mapToInt(states -> states.length).reduce(1, (a, b) -> a * b);
    for (int code = 0; code < total; code++) {
      int[] x = new int[p.length];
      for (int c = 0, rest = code; c < x.length; rest /= p[c++].length) {
        x[c] = rest % p[c].length;
      }
      vectors.add(x);
    }
    return vectors;
  }

  /** Lists a run's references in order, as text that tests can compare. */
  static List<String> listing(Run run) {
    List<String> lines = new ArrayList<>();
    for (int t = 0; t < run.thresholds(); t++) {
      References references = run.references(t);
      for (int i = 0; i < references.lowerCount(); i++) {
        lines.add(t + " lower " + Arrays.toString(run.space().unpack(references.lower(i))));
      }
      for (int g = 0; g < references.groups(); g++) {
        for (int i = 0; i < references.upperCount(g); i++) {
          lines.add(
              t + " upper " + g + Arrays.toString(run.space().unpack(references.upper(g, i))));
        }
      }
    }
    return lines;
  }

  /** At least {@code k} of 24 two-state components: far more references than any test finds. */
  static Analysis voting(int k) {
    return Analysis.of(voters(), SystemFunction.of(2, x -> vote(k, x)));
  }

  static Components voters() {
    return Components.binary(IntStream.range(0, 24).mapToDouble(c -> 0.1 + c / 200.0).toArray());
  }

  static int vote(int k, int[] x) {
    return Arrays.stream(x).sum() >= k ? 1 : 0;
  }
}
