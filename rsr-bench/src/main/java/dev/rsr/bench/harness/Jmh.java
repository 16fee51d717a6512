package dev.rsr.bench.harness;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Runs benchmarks one point at a time, and keeps their results. Any error throws. */
public final class Jmh {
  private final List<RunResult> results = new ArrayList<>();

  /** Returns the median time of one operation, in nanoseconds. */
  public double nanos(Class<?> benchmark, Map<String, ?> parameters) {
    return run(options(benchmark, parameters)).getPrimaryResult().getStatistics().getPercentile(50);
  }

  /** Returns {@code gc.alloc.rate.norm}: the bytes that one operation allocates. */
  public double allocatedBytes(Class<?> benchmark, Map<String, ?> parameters) {
    RunResult result = run(options(benchmark, parameters).addProfiler(GCProfiler.class));
    Result<?> bytes = result.getSecondaryResults().get("gc.alloc.rate.norm");
    return bytes == null ? Double.NaN : bytes.getStatistics().getPercentile(50);
  }

  public boolean isEmpty() {
    return results.isEmpty();
  }

  /** Returns JMH's own JSON, one result a line, without the paths of this machine. */
  public String json() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PrintStream out = new PrintStream(bytes, false, StandardCharsets.UTF_8)) {
      ResultFormatFactory.getInstance(ResultFormatType.JSON, out).writeOut(results);
    }
    List<String> lines = new ArrayList<>();
    for (JsonNode result : JsonMapper.shared().readTree(bytes.toByteArray())) {
      ((ObjectNode) result).remove("jvm");
      ((ArrayNode) result.get("jvmArgs")).removeIf(flag -> !isPortable(flag.asString()));
      lines.add(result.toString());
    }
    return "[\n" + String.join(",\n", lines) + "\n]\n";
  }

  private static boolean isPortable(String flag) {
    return !flag.contains("/") && !flag.contains("\\") && !flag.contains("tornado.");
  }

  private RunResult run(ChainedOptionsBuilder options) {
    try {
      RunResult result = new Runner(options.build()).runSingle();
      results.add(result);
      return result;
    } catch (RunnerException e) {
      throw new IllegalStateException("a benchmark failed", e);
    }
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark, Map<String, ?> parameters) {
    Effort effort = Effort.current();
    if (effort == Effort.SMOKE) {
      // JMH lets one process measure at a time, but a smoke test measures nothing.
      System.setProperty("jmh.ignoreLock", "true");
    }
    TimeValue iteration = TimeValue.milliseconds(effort.iterationMillis);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark.getName() + "."))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(effort.forks)
            .warmupIterations(effort.warmups)
            .warmupTime(iteration)
            .measurementIterations(effort.iterations)
            .measurementTime(iteration)
            .syncIterations(false)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    return options;
  }
}
