package dev.rsr.bench.sections;

import dev.rsr.bench.jmh.Classifying;
import dev.rsr.bench.jmh.Sampling;
import dev.rsr.bench.jmh.StageTwo;
import dev.rsr.bench.report.Page;
import dev.rsr.bench.report.Table;
import dev.rsr.bench.workload.Model;
import dev.rsr.bench.workload.Source;
import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.internal.cpu.Layout;
import java.util.Map;

/** What the hot loops allocate. */
public final class Allocation {
  private final Page page;
  private final Table table = new Table("work", "H", "R", "bytes a call", "bytes a sample");

  private Allocation(Page page) {
    this.page = page;
  }

  public static void fill(Page page) {
    Allocation rows = new Allocation(page);
    Point paths = Point.stored(Workload.of(Model.GRAPH2_OD));
    Point trees = Point.stored(Workload.of(Model.GRAPH2_GLOBAL));
    rows.add("Sample", paths, Sampling.class, Map.of());
    rows.add("Classify, sliced", paths, Classifying.class, Map.of("layout", Layout.SLICED));
    rows.add("Classify, tiled", trees, Classifying.class, Map.of("layout", Layout.TILED));
    rows.add(
        "Sample, classify, count levels",
        trees,
        Classifying.class,
        Map.of("source", Source.DRAWN, "levels", true));
    rows.add("Stage 2, whole", Point.drawn(paths.workload(), 1 << 23), StageTwo.class, Map.of());
    page.add(
        "Allocation",
        "JMH's gc.alloc.rate.norm on Graph 2, which includes a few kB an iteration of JMH's own."
            + " One object for each block of 1,024 samples would add 0.016 bytes a sample or more.",
        rows.table);
  }

  private void add(String work, Point point, Class<?> benchmark, Map<String, ?> parameters) {
    double bytes = page.jmh().allocatedBytes(benchmark, point.with(parameters));
    table.row(work, point.samples(), point.workload().size(), bytes, bytes / point.samples());
  }
}
