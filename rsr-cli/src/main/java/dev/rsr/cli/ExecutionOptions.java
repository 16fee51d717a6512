package dev.rsr.cli;

import static dev.rsr.cli.Options.apply;

import dev.rsr.engine.Analysis;
import dev.rsr.engine.cluster.Cluster;
import dev.rsr.engine.cluster.ClusterProvider;
import dev.rsr.kernels.BackendException;
import dev.rsr.kernels.Backends;
import java.time.Duration;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What both stages share: where they run, from which seed and for how long. */
final class ExecutionOptions {
  /** In the help, these follow the output options. */
  private static final int HELP_ORDER = 2;

  private static final double LONG_JOB_SECONDS = 1;

  @Option(
      names = "--time-limit",
      order = HELP_ORDER,
      paramLabel = "TIME",
      description = "The time for Stage 1, and again for --target-cov: 30s, 10m, 2h ...")
  @Nullable Duration timeLimit;

  @Option(
      names = "--spot-checks",
      order = HELP_ORDER,
      paramLabel = "N",
      description =
          "Calls spent on testing references against the system (default: 64; 8 on fresh samples for a simulator).")
  @Nullable Integer spotChecks;

  @Option(
      names = "--seed",
      order = HELP_ORDER,
      paramLabel = "S",
      description = "The random seed (default: 1).")
  long seed = 1;

  @Option(
      names = "--backend",
      order = HELP_ORDER,
      paramLabel = "NAME",
      description = "auto (default), scalar, vector, opencl or tornado.")
  private @Nullable String backend;

  @Option(
      names = "--device",
      order = HELP_ORDER,
      paramLabel = "N,...|all",
      description = "Devices of opencl or tornado, as 'rsr backends' numbers them.")
  private @Nullable String device;

  @Option(
      names = "--threads",
      order = HELP_ORDER,
      paramLabel = "N",
      description = "Workers (default: all cores).")
  private @Nullable Integer threads;

  @Option(
      names = "--spark",
      order = HELP_ORDER,
      paramLabel = "MASTER",
      description = "Spread the work over a Spark cluster, such as 'local[2]'.")
  private @Nullable String spark;

  void check() {
    Options.refuseIf(
        device != null && ("scalar".equals(backend) || "vector".equals(backend)),
        "--device needs --backend opencl or tornado");
  }

  /** Has another core compile the vector loops while the input is read. */
  void warmUp() {
    boolean onVectors = backend == null || backend.equals("auto") || backend.equals("vector");
    if (onVectors && spark == null && Runtime.getRuntime().availableProcessors() > 1) {
      try {
        Backends.open("vector", "", LONG_JOB_SECONDS).close();
      } catch (BackendException _) {
        // The analysis opens its own back end, and says why there are no vectors.
      }
    }
  }

  void configure(Analysis analysis) {
    analysis.seed(seed);
    apply("--time-limit", timeLimit, analysis::timeLimit);
    apply("--spot-checks", spotChecks, analysis::spotChecks);
    apply("--backend", backend, analysis::backend);
    apply("--device", device, analysis::devices);
    apply("--threads", threads, analysis::threads);
  }

  /** Returns the cluster, to be closed, or null to work in this process. */
  @Nullable Cluster connect() {
    if (spark == null) {
      return null;
    }
    return ServiceLoader.load(ClusterProvider.class)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "--spark needs rsr-spark and Spark on the class path; see docs/spark.md"))
        .connect(spark);
  }
}
