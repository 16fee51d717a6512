package dev.rsr.cli;

import static dev.rsr.cli.Options.apply;

import dev.rsr.engine.Analysis;
import dev.rsr.engine.BoundarySearch;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How Stage 1 searches, and when it stops. */
final class SearchOptions {
  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "Stop a threshold at this unclassified probability (default: 1e-5).")
  private @Nullable Double epsilon;

  @Option(
      names = "--max-references",
      paramLabel = "R",
      description = "Stop a threshold at this many references (default: 10000).")
  private @Nullable Integer maxReferences;

  @Option(
      names = "--max-evaluations",
      paramLabel = "K",
      description = "Stop Stage 1 at this many calls of the system function.")
  private @Nullable Long maxEvaluations;

  @Option(
      names = "--search",
      paramLabel = "METHOD",
      description = "The boundary search: grouped (default), componentwise or none.")
  private @Nullable BoundarySearch search;

  @Option(names = "--no-factor", description = "Keep one flat set of references, as in the paper.")
  private boolean noFactor;

  @Option(
      names = "--search-width",
      paramLabel = "W",
      description = "The least number of searches in a round; raise it for many workers.")
  private @Nullable Integer searchWidth;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "TIME",
      description = "How often Stage 1 saves the run in --out (default: 10s).")
  private @Nullable Duration checkpointEvery;

  void check(@Nullable Path out) {
    Options.refuseIf(checkpointEvery != null && out == null, "--checkpoint-every needs --out");
  }

  void configure(Analysis analysis) {
    apply("--epsilon", epsilon, analysis::epsilon);
    apply("--max-references", maxReferences, analysis::maxReferences);
    apply("--max-evaluations", maxEvaluations, analysis::maxEvaluations);
    apply("--search", search, analysis::boundarySearch);
    apply("--search-width", searchWidth, analysis::searchWidth);
    apply("--checkpoint-every", checkpointEvery, analysis::checkpointEvery);
    analysis.factoring(!noFactor);
  }
}
