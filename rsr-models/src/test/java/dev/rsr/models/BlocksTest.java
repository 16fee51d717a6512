package dev.rsr.models;

import static dev.rsr.engine.Evaluator.PLANE_WORDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rsr.engine.Analysis;
import dev.rsr.engine.Components;
import dev.rsr.engine.Evaluator;
import dev.rsr.engine.Result;
import dev.rsr.engine.SystemFunction;
import dev.rsr.kernels.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Blocks of sliced samples against the same samples one by one, and against JGraphT. */
class BlocksTest {
  private static final int SAMPLES = PLANE_WORDS * Long.SIZE;

  @Property(tries = 300, seed = "1")
  void connectivity(@ForAll long seed) {
    SmallNetwork small = SmallNetwork.of(seed).reordered(seed);
    List<String> terminals = small.terminals(seed);
    SystemFunction system = Systems.connectivity(small.network(), small.components(), terminals);
    List<String> first = (terminals.isEmpty() ? small.nodeNames() : terminals).subList(0, 1);
    assertThat(system.consumers().values()).containsOnly(1.0);
    agree(small.components(), system, 0.3, seed);
    servesWhatIsReached(small, system, first, seed);
  }

  @Property(tries = 200, seed = "2")
  void supply(@ForAll long seed) {
    SmallNetwork small = SmallNetwork.of(seed).reordered(seed);
    agree(small.components(), small.supply(seed), 0.3, seed);
    servesWhatIsReached(small, small.supply(seed), small.sources(seed), seed);
  }

  @Property(tries = 40, seed = "3")
  void sumsOfStates(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, Integer> states = new HashMap<>();
    IntStream.rangeClosed(0, random.nextInt(70))
        .forEach(c -> states.put("c" + c, 1 + random.nextInt(4)));
    Components components = SmallNetwork.uniform(List.copyOf(states.keySet()), states);
    List<String> members = components.names().subList(random.nextInt(states.size()), states.size());
    int[] everyK = IntStream.rangeClosed(0, 3 * members.size() + 1).toArray();
    agree(components, Systems.kOutOfN(components, members, everyK), random.nextDouble(), seed);
  }

  @Property(tries = 40, seed = "4")
  void nestedSystems(@ForAll long seed) {
    SmallNetwork small = SmallNetwork.of(seed);
    Components components = small.components();
    List<SystemFunction> members =
        List.of(
            small.supply(seed),
            Systems.kOutOfN(components, 2, 4, 5),
            Systems.connectivity(small.network(), components, small.terminals(seed)));
    SystemFunction series = Systems.series(members.subList(0, 2));
    SystemFunction parallel = Systems.parallel(members);
    SystemFunction sum =
        Systems.kOutOfNSystems(List.of(series, parallel, members.getLast()), 1, 3, 4);
    for (SystemFunction system : List.of(series, parallel, sum)) {
      agree(components, system, 0.4, seed);
    }
  }

  @Example
  void oneMemberWithoutBlocksRulesThemOut() {
    List<SystemFunction> members =
        List.of(Systems.kOutOfN(Components.binary(0.1), 1), SystemFunction.of(2, x -> x[0]));
    assertThat(
            List.of(
                Systems.series(members),
                Systems.parallel(members),
                Systems.kOutOfNSystems(members, 1)))
        .noneMatch(SystemFunction::evaluatesBlocks);
  }

  @Example
  void aLongJobLeavesAsideReferencesThatDoNotPayUnlessTheyWereAskedFor() {
    double[] failures = new double[500];
    Arrays.fill(failures, 0.004);
    Components pumps = Components.binary(failures);
    Analysis analysis = Analysis.of(pumps, Systems.kOutOfN(pumps, 498)).samples(2_000_000);
    Result unasked = analysis.analyze();
    Result asked = analysis.epsilon(1e-3).maxReferences(5).analyze();

    assertThat(unasked.states()).isEqualTo(asked.states());
    assertThat(unasked.run().references(0).upperCount()).isPositive();
    assertThat(unasked.thresholds().getFirst().unclassified()).isEqualTo(1);
    assertThat(asked.thresholds().getFirst().unclassified()).isLessThan(0.9);
  }

  @Example
  void manyReferencesMeetSeveralBlocksAtOnceAndChangeNoCount() {
    double[] failures = new double[40];
    Arrays.fill(failures, 0.2);
    Components pumps = Components.binary(failures);
    Analysis analysis = Analysis.of(pumps, Systems.kOutOfN(pumps, 31)).samples(300_001).threads(1);
    Result crude = analysis.epsilon(1e-3).maxReferences(0).analyze();
    Result classified = analysis.maxReferences(5000).analyze();

    assertThat(classified.thresholds().getFirst().unclassified()).isBetween(0.2, 0.99);
    assertThat(classified.states()).isEqualTo(crude.states());
  }

  /** Near the percolation threshold, routes wind back and forth and take many sweeps. */
  @Property(tries = 4, seed = "5")
  void shuffledGridsAndLadders(@ForAll long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int width : new int[] {2, 15}) {
      List<String> names = new ArrayList<>(IntStream.range(0, 210).mapToObj(v -> "n" + v).toList());
      Collections.shuffle(names, random);
      Network.Builder builder = Network.builder();
      for (int v = 0; v < names.size(); v++) {
        builder.node(names.get(v), Map.of("demand", random.nextDouble()));
        for (int w : new int[] {v % width == 0 ? -1 : v - 1, v - width}) {
          if (w >= 0) {
            builder.edge(
                v + "-" + w, names.get(w), names.get(v), random.nextInt(20) == 0, Map.of());
          }
        }
      }
      Network grid = builder.build();
      Components edges = grid.components(0.1);
      double failure = width == 2 ? 0.05 : 0.45;
      agree(
          edges,
          Systems.connectivity(grid, edges, names.getFirst(), names.getLast()),
          failure,
          seed);
      agree(
          edges,
          Systems.supply(grid, edges, List.of("n0", "n1"), "demand", 0.2, 0.5, 0.8, 1),
          failure,
          seed);
    }
  }

  /** Tries two blocks, so that what the first leaves behind would show. */
  private static void agree(
      Components components, SystemFunction system, double failure, long seed) {
    assertThat(system.evaluatesBlocks()).isTrue();
    SplittableRandom random = new SplittableRandom(seed);
    long[] exceeds = random.longs((system.states() - 1L) * PLANE_WORDS).toArray();
    try (Evaluator evaluator = NetworkSystemsTest.copy(system).newEvaluator()) {
      for (double share : new double[] {failure / 4, failure}) {
        int[][] samples = draw(components.space(), share, random);
        long[] levels = slice(components.space(), samples);
        long[] given = levels.clone();
        evaluator.evaluateBlock(levels, exceeds, new long[0]);
        long[] expected = new long[exceeds.length];
        for (int i = 0; i < SAMPLES; i++) {
          setPlanes(expected, 0, evaluator.evaluate(samples[i]), i);
        }
        assertThat(Arrays.mismatch(exceeds, expected))
            .as(() -> "" + system.fingerprint())
            .isEqualTo(-1);
        assertThat(Arrays.mismatch(levels, given)).as("the levels changed").isEqualTo(-1);
      }
    }
  }

  private static void servesWhatIsReached(
      SmallNetwork small, SystemFunction system, List<String> starts, long seed) {
    List<String> nodes = small.nodeNames();
    assertThat(system.consumers().keySet()).containsExactlyElementsOf(nodes);
    SplittableRandom random = new SplittableRandom(seed);
    StateSpace space = small.components().space();
    int[][] samples = draw(space, 0.3, random);
    long[] served = random.longs((long) nodes.size() * PLANE_WORDS).toArray();
    try (Evaluator evaluator = system.newEvaluator()) {
      evaluator.evaluateBlock(
          slice(space, samples), new long[(system.states() - 1) * PLANE_WORDS], served);
    }
    for (int i : random.ints(8, 0, SAMPLES).toArray()) {
      Set<String> reached = new Oracle(small, samples[i]).reachedFrom(starts);
      assertThat(
              IntStream.range(0, nodes.size())
                  .filter(v -> (served[v * PLANE_WORDS + i / Long.SIZE] >>> i & 1) == 1)
                  .mapToObj(nodes::get))
          .containsExactlyInAnyOrderElementsOf(reached);
    }
  }

  private static int[][] draw(StateSpace space, double failure, SplittableRandom random) {
    int[][] samples = new int[SAMPLES][space.components()];
    for (int[] states : samples) {
      for (int c = 0; c < states.length; c++) {
        boolean fails = space.states(c) == 1 || random.nextDouble() < failure;
        states[c] = fails ? 0 : random.nextInt(1, space.states(c));
      }
    }
    return samples;
  }

  private static long[] slice(StateSpace space, int[][] samples) {
    long[] levels = new long[space.levels() * PLANE_WORDS];
    for (int i = 0; i < SAMPLES; i++) {
      for (int c = 0; c < space.components(); c++) {
        setPlanes(levels, space.firstLevel(c), samples[i][c], i);
      }
    }
    return levels;
  }

  private static void setPlanes(long[] planes, int first, int count, int sample) {
    for (int plane = first; plane < first + count; plane++) {
      planes[plane * PLANE_WORDS + sample / Long.SIZE] |= 1L << sample;
    }
  }
}
