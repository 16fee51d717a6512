package dev.rsr.cli;

import static dev.rsr.cli.Options.apply;

import dev.rsr.cli.output.Answer;
import dev.rsr.engine.Analysis;
import dev.rsr.engine.Components;
import dev.rsr.engine.Result;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How much Stage 2 samples, and what it counts. */
final class SamplingOptions {
  @Option(names = "--samples", paramLabel = "H", description = "Stage 2 samples (default: 1e6).")
  @Nullable Long samples;

  @Option(
      names = "--target-cov",
      paramLabel = "C",
      description =
          "Sample until the rarest state's coefficient of variation is at most C, within"
              + " --samples (else 1e10) and --time-limit.")
  @Nullable Double targetCov;

  @Option(names = "--importance", description = "Measure the importance of every component.")
  boolean importance;

  void configure(Analysis analysis) {
    apply("--samples", samples, analysis::samples);
    apply("--target-cov", targetCov, analysis::targetCov);
  }

  Answer answer(Components components, Result result, int cuts) {
    OptionalDouble target =
        targetCov == null ? OptionalDouble.empty() : OptionalDouble.of(targetCov);
    return Answer.ofEstimate(components, result, cuts, target, importance);
  }
}
