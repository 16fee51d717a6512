package dev.rsr.bench.sections;

import dev.rsr.bench.harness.Effort;
import dev.rsr.bench.report.Figures;
import dev.rsr.bench.report.Page;
import dev.rsr.bench.report.Table;
import dev.rsr.bench.workload.Model;
import dev.rsr.bench.workload.Workload;
import dev.rsr.engine.BoundarySearch;
import dev.rsr.engine.StateEstimate;
import dev.rsr.engine.Stop;
import dev.rsr.models.Network;

/** Runs far larger than the paper's, each in a small heap. */
public final class Scale {
  private static final int SMALL_HEAP_MEGABYTES = 256;
  private static final double MOST_STANDARD_ERRORS = 4;

  private Scale() {}

  /** Fails unless the counts add up and agree with the exact value. */
  public static void manySamples(Page page) {
    long samples = Effort.orInSmoke(10_000_000_000L, 100_000L);
    Workload workload = Workload.of(Model.GRAPH2_OD);
    Trial.Outcome outcome =
        new Trial(workload, false, BoundarySearch.GROUPED, Workload.epsilon(), samples)
            .inFreshJvm(SMALL_HEAP_MEGABYTES);
    StateEstimate failure = outcome.failure();
    double exact = Model.exactFailure(workload.name());
    double errors = (failure.probability() - exact) / failure.standardError();
    Table table =
        new Table(
            "samples",
            "failures",
            "P(S=0)",
            "exact",
            "standard errors",
            "Stage 2, s",
            "peak RSS, GB");
    long counted = outcome.states().stream().mapToLong(StateEstimate::count).sum();
    table.row(
        counted,
        failure.count(),
        Figures.scientific(failure.probability(), 7),
        Figures.scientific(exact, 7),
        errors,
        outcome.estimateSeconds(),
        outcome.gigabytes());
    page.add(
        "Many samples in a heap of " + SMALL_HEAP_MEGABYTES + " MB",
        "Graph 2, single OD, flat, on all cores; %d references classify %s."
            .formatted(outcome.references(), Figures.percent(1 - outcome.unclassified())),
        table);
    if (counted != samples || !(Math.abs(errors) <= MOST_STANDARD_ERRORS)) {
      throw new IllegalStateException("the counts of " + samples + " samples are wrong");
    }
  }

  public static void largeNetwork(Page page) {
    double epsilon = Effort.orInSmoke(1e-4, 0.5);
    Workload workload = new Workload(Model.LARGE_NETWORK, 1_000_000);
    Network network = workload.model().network();
    Trial.Outcome outcome = Trial.factored(workload, epsilon).run();
    if (outcome.thresholds().getFirst().stop() != Stop.EPSILON
        || outcome.failure().probability() == 1) {
      throw new IllegalStateException("the network is disconnected, or its search fell short");
    }
    Table table =
        new Table(
            "nodes",
            "edges",
            "R",
            "unclassified",
            "Stage 1, s",
            "Stage 2, s",
            "peak RSS, GB",
            "P(S=0)");
    table.row(
        network.nodes().size(),
        network.edges().size(),
        outcome.references(),
        Figures.scientific(outcome.unclassified()),
        outcome.searchSeconds(),
        outcome.estimateSeconds(),
        outcome.gigabytes(),
        Figures.scientific(outcome.failure().probability()));
    page.add(
        "A network ten times the size of Graph 2",
        ("Global connectivity of a geometric graph (radius 0.045, seed 40) whose edges"
                + " fail with probability 0.01, factored, to %s. One run on all cores in a fresh JVM"
                + " with a heap of %d MB; Stage 2 takes 1e6 samples.")
            .formatted(Figures.scientific(epsilon, 1), Trial.HEAP_MEGABYTES),
        table);
  }
}
