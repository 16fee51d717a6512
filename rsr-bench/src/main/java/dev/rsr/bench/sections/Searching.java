package dev.rsr.bench.sections;

import dev.rsr.bench.harness.Effort;
import dev.rsr.bench.jmh.Insertion;
import dev.rsr.bench.jmh.StageOne;
import dev.rsr.bench.report.Figures;
import dev.rsr.bench.report.Page;
import dev.rsr.bench.report.Table;
import dev.rsr.bench.workload.Model;
import dev.rsr.bench.workload.Workload;
import dev.rsr.engine.Convergence;
import dev.rsr.engine.Run;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The two steps that give Stage 1 a new reference: finding it, and inserting it. */
public final class Searching {
  private Searching() {}

  public static void fill(Page page) {
    boundarySearch(page);
    insertion(page);
  }

  private static void boundarySearch(Page page) {
    Table table = new Table("system", "search", "R", "classified", "calls", "us a reference");
    List<Workload> workloads =
        List.of(
            new Workload(Model.GRAPH2_OD, Effort.orInSmoke(100, 10)),
            new Workload(Model.GRAPH2_GLOBAL, Effort.orInSmoke(500, 10)));
    for (Workload workload : workloads) {
      for (StageOne.Boundary boundary : StageOne.Boundary.values()) {
        double nanos =
            page.jmh().nanos(StageOne.class, workload.with(Map.of("boundary", boundary)));
        Run run = StageOne.analysis(workload, boundary).search();
        Convergence last = run.history(0).getLast();
        int size = last.lowerReferences() + last.upperReferences();
        table.row(
            workload.name(),
            boundary.name().toLowerCase(Locale.ROOT),
            size,
            Figures.percent(1 - last.unclassified()),
            run.evaluations(),
            nanos / 1e3 / size);
      }
    }
    page.add(
        "Boundary search",
        "Stage 1 on one thread, stopped early, while open samples are cheap to find. The system's"
            + " own search counts as one call; grouped and componentwise run with it hidden.",
        table);
  }

  private static void insertion(Page page) {
    Table table = new Table("R", "ns a reference");
    for (int limit : Effort.axis(100, 10_000, 1_000_000)) {
      Workload workload = new Workload(Model.GRAPH2_GLOBAL, limit);
      double nanos = page.jmh().nanos(Insertion.class, workload.with(Map.of()));
      table.row(workload.size(), nanos / workload.size());
    }
    page.add(
        "Reference insertion",
        "Graph 2's global references, appended one by one to an empty set.",
        table);
  }
}
