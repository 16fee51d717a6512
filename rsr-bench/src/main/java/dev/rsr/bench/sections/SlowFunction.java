package dev.rsr.bench.sections;

import dev.rsr.bench.harness.Effort;
import dev.rsr.bench.report.Figures;
import dev.rsr.bench.report.Page;
import dev.rsr.bench.report.Table;
import dev.rsr.bench.workload.BlackBox;
import dev.rsr.bench.workload.Model;
import dev.rsr.engine.Analysis;
import java.util.List;

/** A whole analysis on many workers, with a function that sleeps. */
public final class SlowFunction {
  private static final int WORKERS = 16;

  private SlowFunction() {}

  public static void fill(Page page) {
    Table table =
        new Table("system", "a call, ms", "calls", "1 worker, s", "16 workers, s", "speed-up");
    addRow(table, Model.GRAPH1_OD, 1);
    addRow(table, Model.GRAPH2_OD, 1);
    addRow(table, Model.GRAPH1_OD, Effort.orInSmoke(10, 1));
    page.add(
        "Workers on a slow function",
        "A whole analysis with no options but the workers, of a costly black box that sleeps."
            + " The time on 16 workers is the median of 3 in a warm JVM. Both were checked to give"
            + " the same estimate with the same number of calls.",
        table);
  }

  private static void addRow(Table table, String name, int millis) {
    Model model = Model.named(name);
    Analysis analysis = model.withFunction(BlackBox.slow(model.function(), millis)).analysis();
    analysis.threads(WORKERS);
    if (Effort.isSmoke()) {
      analysis.samples(100);
    }
    Cost many = Cost.of(analysis);
    double seconds = Cost.warmSeconds(List.of(analysis))[0];
    Cost one = Cost.of(analysis.threads(1));
    long calls = Cost.calls(one.result());
    if (calls != Cost.calls(many.result())
        || !one.result().states().equals(many.result().states())) {
      throw new IllegalStateException("1 and " + WORKERS + " workers gave other results");
    }
    table.row(name, millis, calls, one.seconds(), seconds, Figures.ratio(one.seconds() / seconds));
  }
}
