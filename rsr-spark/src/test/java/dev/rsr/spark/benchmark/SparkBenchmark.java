package dev.rsr.spark.benchmark;

import dev.rsr.engine.Analysis;
import dev.rsr.engine.Evaluator;
import dev.rsr.engine.Result;
import dev.rsr.engine.SystemFunction;
import dev.rsr.models.io.Dataset;
import dev.rsr.spark.SparkCluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Spark against local threads, for a slow function. Start it with {@code rsr-spark/benchmark}. */
public final class SparkBenchmark {
  private static final AtomicLong CALLS = new AtomicLong();
  private static final int PAPERS_WORKERS = 96;
  private static final List<String> PARTS = List.of("rounds", "2", "96", "costs");

  private final Path examples;

  /** Connectivity of an example's two terminals, or of all its nodes. */
  private enum Case {
    GRAPH_1("graph1", false, 10_000),
    GRAPH_2("graph2", false, 10_000),
    GRAPH_2_GLOBAL("graph2", true, 1536),
    SMOKE("graph1", false, 8);

    final String example;
    final boolean global;
    final int mostReferences;

    Case(String example, boolean global, int mostReferences) {
      this.example = example;
      this.global = global;
      this.mostReferences = mostReferences;
    }
  }

  /** A black box, as a simulator is: no parts, no boundary search of its own, and a wait. */
  private record Slow(SystemFunction function, Duration delay) implements SystemFunction {
    @Override
    public int states() {
      return function.states();
    }

    @Override
    public boolean isCostly() {
      return true;
    }

    @Override
    public Evaluator newEvaluator() {
      Evaluator evaluator = function.newEvaluator();
      return states -> {
        CALLS.incrementAndGet();
        try {
          Thread.sleep(delay);
        } catch (InterruptedException _) {
          throw new CancellationException();
        }
        return evaluator.evaluate(states);
      };
    }
  }

  private SparkBenchmark(Path examples) {
    this.examples = examples;
  }

  /** Takes the examples folder, then the parts to run. */
  public static void main(String[] args) throws InterruptedException {
    Locale.setDefault(Locale.ROOT);
    SparkBenchmark benchmark = new SparkBenchmark(Path.of(args[0]));
    for (String part : args.length > 1 ? List.of(args).subList(1, args.length) : PARTS) {
      switch (part) {
        case "rounds" -> {
          benchmark.rounds(Case.GRAPH_2, 1, 192, 384);
          benchmark.rounds(Case.GRAPH_2_GLOBAL, 192);
        }
        case "2" -> benchmark.compare(Case.GRAPH_1, 1, 2, 10);
        case "96" -> benchmark.compare(Case.GRAPH_2, 192, PAPERS_WORKERS, 10);
        case "costs" -> benchmark.compare(Case.GRAPH_1, 1, 2, 3, 1, 0.1);
        case "smoke" -> {
          benchmark.rounds(Case.SMOKE, 1);
          benchmark.compare(Case.SMOKE, 1, 2, 0.1);
        }
        default -> {
          System.err.println("no part is called '" + part + "'; choose smoke or from " + PARTS);
          System.exit(2);
        }
      }
    }
  }

  private Analysis analysis(Case task, int width, double millis) {
    Dataset dataset = Dataset.read(examples.resolve(task.example));
    SystemFunction function =
        (task.global ? dataset.connectivity(List.of()) : dataset.system()).function();
    return Analysis.of(
            dataset.components(), new Slow(function, Duration.ofNanos((long) (millis * 1e6))))
        .searchWidth(width)
        .maxReferences(task.mostReferences)
        .samples(task == Case.SMOKE ? 100 : 1_000_000);
  }

  /** Counts, with no clock, how much of Stage 1 is independent. */
  private void rounds(Case task, int... widths) {
    System.out.printf(
        "%n%s on %d workers, Stage 1, by counting calls%n%6s %7s %7s %22s %13s %14s%n",
        task,
        PAPERS_WORKERS,
        "width",
        "rounds",
        "calls",
        "in rounds of 96+ units",
        "busy workers",
        "calls in a row");
    for (int width : widths) {
      Rounds rounds = new Rounds(CALLS);
      analysis(task, width, 0).cluster(rounds).search();
      long span = rounds.span(PAPERS_WORKERS);
      System.out.printf(
          "%6d %7d %7d %21.1f%% %13.1f %14d%n",
          width,
          rounds.count(),
          rounds.calls(),
          100.0 * rounds.callsInRoundsOf(PAPERS_WORKERS) / rounds.calls(),
          (double) rounds.calls() / span,
          span);
    }
  }

  /** Times threads, then as many cores on two executors, at each cost of a call. Both are warm. */
  private void compare(Case task, int width, int workers, double... costs)
      throws InterruptedException {
    System.out.printf("%n%s, width %d, %d workers%n", task, width, workers);
    long start = System.nanoTime();
    try (JavaSparkContext context = twoExecutors(workers / 2)) {
      double startUp = (System.nanoTime() - start) / 1e9;
      double warmUp = seconds(analysis(task, width, 0).cluster(SparkCluster.of(context)).analyze());
      System.out.printf(
          "Spark starts in %.1f s; a first analysis, with no wait, takes %.1f s%n",
          startUp, warmUp);
      System.out.printf(
          "%8s %7s %10s %8s %9s%n", "call, ms", "calls", "threads, s", "Spark, s", "overhead");
      analysis(task, width, 0).threads(workers).analyze();
      for (double millis : costs) {
        Result local = analysis(task, width, millis).threads(workers).analyze();
        Result spark = analysis(task, width, millis).cluster(SparkCluster.of(context)).analyze();
        if (calls(spark) != calls(local) || !spark.states().equals(local.states())) {
          throw new IllegalStateException("Spark and threads disagree:\n" + spark + "\n" + local);
        }
        System.out.printf(
            "%8.1f %7d %10.2f %8.2f %8.1f%%%n",
            millis,
            calls(spark),
            seconds(local),
            seconds(spark),
            100 * (seconds(spark) / seconds(local) - 1));
      }
    }
  }

  private static JavaSparkContext twoExecutors(int cores) throws InterruptedException {
    SparkConf conf =
        new SparkConf()
            .setMaster("local-cluster[2," + cores + ",1024]")
            .setAppName("rsr benchmark")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1")
            .set("spark.ui.enabled", "false")
            .set("spark.master.rest.enabled", "false")
            .set("spark.executorEnv.JAVA_HOME", System.getProperty("java.home"))
            .set("spark.executor.extraClassPath", System.getProperty("java.class.path"));
    JavaSparkContext context = new JavaSparkContext(conf);
    while (context.sc().getExecutorIds().size() < 2 && !context.sc().isStopped()) {
      Thread.sleep(50);
    }
    return context;
  }

  private static long calls(Result result) {
    return result.searchEvaluations() + result.estimateEvaluations();
  }

  private static double seconds(Result result) {
    return result.searchSeconds() + result.estimateSeconds();
  }
}
