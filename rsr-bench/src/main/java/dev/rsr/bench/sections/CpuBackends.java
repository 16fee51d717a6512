package dev.rsr.bench.sections;

import dev.rsr.bench.harness.Jmh;
import dev.rsr.bench.jmh.StageTwo;
import dev.rsr.bench.report.Figures;
import dev.rsr.bench.report.Page;
import dev.rsr.bench.report.Table;
import dev.rsr.bench.workload.Model;
import dev.rsr.bench.workload.Workload;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The vector back end against the scalar one. */
public final class CpuBackends {
  private CpuBackends() {}

  /** Measures in this JVM, which was started with {@code flags}. */
  public static void fill(Page page, List<String> flags) {
    Jmh jmh = page.jmh();
    Table table = new Table("work", "R", "classified", "scalar", "vector", "speed-up");
    Point paths = Point.stored(Workload.of(Model.GRAPH2_OD));
    Point trees = Point.stored(Workload.of(Model.GRAPH2_GLOBAL));
    Point drawn = Point.drawn(paths.workload(), 1 << 21);
    row(table, "Sample", paths, backend -> paths.sampling(jmh, backend));
    row(table, "Classify, OD", paths, backend -> paths.classifying(jmh, backend));
    row(table, "Classify, global", trees, backend -> trees.classifying(jmh, backend));
    row(
        table,
        "Stage 2, OD",
        drawn,
        backend -> drawn.time(jmh, StageTwo.class, Map.of("backend", backend)));
    page.add(
        "Vector against scalar" + (flags.isEmpty() ? "" : ", with " + String.join(" ", flags)),
        "Graph 2, flat, in ns a sample on one thread.",
        table);
  }

  private static void row(Table table, String work, Point point, ToDoubleFunction<String> time) {
    double scalar = time.applyAsDouble("scalar");
    double vector = time.applyAsDouble("vector");
    int size = point.workload().size();
    table.row(work, size, point.classified(), scalar, vector, Figures.ratio(scalar / vector));
  }
}
