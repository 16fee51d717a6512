package dev.rsr.bench.sections;

import dev.rsr.bench.harness.Effort;
import dev.rsr.bench.report.Figures;
import dev.rsr.bench.report.Page;
import dev.rsr.bench.report.Table;
import dev.rsr.bench.workload.BlackBox;
import dev.rsr.bench.workload.Model;
import dev.rsr.bench.workload.Workload;
import dev.rsr.engine.Analysis;
import dev.rsr.engine.Run;
import dev.rsr.kernels.References;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Stage 1 on many workers, with a function that sleeps for 1 ms. */
public final class SlowFunction {
  private static final int WORKERS = 16;
  private static final int DEFAULT_WIDTH = 1;
  private static final int WIDE = 3 * WORKERS;
  private static final double GOAL = 8;

  private SlowFunction() {}

  public static void fill(Page page) {
    Table table =
        new Table(
            "system", "width", "R", "calls", "1 worker, s", "16 workers, s", "speed-up", "8x met");
    List<String> names =
        Effort.current() == Effort.FULL
            ? List.of(Model.GRAPH1_OD, Model.GRAPH2_OD)
            : List.of(Model.GRAPH1_OD);
    for (String name : names) {
      Model model = Model.named(name);
      Model slow = model.withFunction(new BlackBox(model.function(), 1));
      for (int width : List.of(DEFAULT_WIDTH, WIDE)) {
        Analysis analysis = slow.flatAnalysis().epsilon(Workload.epsilon()).searchWidth(width);
        analysis.maxReferences(Effort.orInSmoke(Workload.USUAL_LIMIT, 3)).threads(WORKERS);
        if (!Effort.isSmoke()) {
          analysis.search(); // Warms up.
        }
        Run many = analysis.search();
        Run one = analysis.threads(1).search();
        if (!Arrays.deepEquals(rows(one), rows(many))) {
          throw new IllegalStateException("1 and " + WORKERS + " workers found other references");
        }
        double speedUp = one.seconds() / many.seconds();
        table.row(
            name,
            width == DEFAULT_WIDTH ? "default" : width,
            one.references(0).lowerCount() + one.references(0).upperCount(),
            one.evaluations(),
            one.seconds(),
            many.seconds(),
            Figures.ratio(speedUp),
            Figures.met(speedUp >= GOAL));
      }
    }
    page.add(
        "Workers on a slow function",
        ("One whole flat search each, to an unclassified probability of %s, with a"
                + " function that sleeps 1 ms. Both searches of a row were checked to find the same"
                + " references in the same order.")
            .formatted(Figures.scientific(Workload.epsilon(), 1)),
        table);
  }

  private static Object[] rows(Run run) {
    References references = run.references(0);
    return new Object[] {
      IntStream.range(0, references.lowerCount()).mapToObj(references::lower).toArray(),
      IntStream.range(0, references.upperCount()).mapToObj(i -> references.upper(0, i)).toArray()
    };
  }
}
