package dev.rsr.bench.sections;

import dev.rsr.bench.harness.Jmh;
import dev.rsr.bench.jmh.CrudeBaseline;
import dev.rsr.bench.jmh.StageOne;
import dev.rsr.bench.jmh.StageTwo;
import dev.rsr.bench.report.Figures;
import dev.rsr.bench.report.Page;
import dev.rsr.bench.report.Table;
import dev.rsr.bench.workload.Model;
import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.internal.cpu.Layout;
import java.util.Map;

/** The ratios that the project holds itself to, each between neighbouring measurements. */
public final class Targets {
  private static final int STAGE_TWO_SAMPLES = 1 << 23;
  private static final double TWO_THREADS_GOAL = 1.7;
  private static final double IMPORTANCE_GOAL = 2;

  private final Jmh jmh;
  private final Table table =
      new Table("work", "R", "classified", "time", "against", "its time", "ratio", "goal", "met");

  private Targets(Jmh jmh) {
    this.jmh = jmh;
  }

  public static void fill(Page page) {
    Targets targets = new Targets(page.jmh());
    targets.classification("Graph 1 paths", Workload.of(Model.GRAPH1_OD), 20);
    targets.classification("Graph 2 trees", Workload.of(Model.GRAPH2_GLOBAL), 50);
    targets.classification("Graph 2 trees", Workload.large(), 70);
    targets.stageTwo("Graph 1 OD", Workload.of(Model.GRAPH1_OD));
    targets.stageTwo("Graph 2 OD", Workload.of(Model.GRAPH2_OD));
    targets.importance();
    targets.stageOne("Graph 2 OD", Workload.of(Model.GRAPH2_OD));
    targets.stageOne("Graph 2 global", Threads.longSearch());
    page.add(
        "Ratios within one run",
        "Flat references from Stage 1, lower and upper, on one thread unless it says two. Times are"
            + " ns a sample, and ms a search for Stage 1. Classification reads stored samples, as"
            + " planes, and its baseline the first of them as rows packed beforehand. Crude Monte"
            + " Carlo uses the library's sampler; Stage 2 draws only the planes that it reads.",
        targets.table);
  }

  private void classification(String name, Workload workload, double goal) {
    Point point = Point.stored(workload);
    double ours = point.classifying(jmh, Layout.AUTO);
    speedUp("Classify, " + name, point, ours, "row-major", point.rowMajor(jmh), goal);
  }

  private void stageTwo(String name, Workload workload) {
    String work = "Stage 2, " + name;
    Point point = Point.drawn(workload, STAGE_TWO_SAMPLES);
    double one = point.stageTwo(jmh, 1);
    double two = point.stageTwo(jmh, 2);
    double crude = Point.drawn(workload, 1 << 16).time(jmh, CrudeBaseline.class, Map.of());
    double jgrapht =
        point.withSamples(1024).time(jmh, CrudeBaseline.class, Map.of("jgrapht", true));
    speedUp(work, point, one, "crude MC", crude, 50);
    speedUp(work, point, one, "crude MC, JGraphT", jgrapht, Double.NaN);
    speedUp(work + ", 2 threads", point, two, "1 thread", one, TWO_THREADS_GOAL);
  }

  private void importance() {
    Point point = Point.drawn(Workload.of(Model.GRAPH2_OD), STAGE_TWO_SAMPLES / 2);
    double plain = point.stageTwo(jmh, 1);
    double measures = point.time(jmh, StageTwo.class, Map.of("importance", true));
    table.row(
        "Importance, Graph 2 OD",
        point.workload().size(),
        point.classified(),
        measures,
        "plain Stage 2",
        plain,
        Figures.ratio(measures / plain) + " the cost",
        "at most " + Figures.ratio(IMPORTANCE_GOAL),
        Figures.met(measures / plain <= IMPORTANCE_GOAL));
  }

  private void stageOne(String name, Workload workload) {
    double one = jmh.nanos(StageOne.class, workload.with(Map.of("threads", 1))) / 1e6;
    double two = jmh.nanos(StageOne.class, workload.with(Map.of("threads", 2))) / 1e6;
    Point point = Point.drawn(workload, 1 << 20);
    speedUp("Stage 1, " + name + ", 2 threads", point, two, "1 thread", one, TWO_THREADS_GOAL);
  }

  private void speedUp(
      String work, Point point, double ours, String against, double theirs, double goal) {
    table.row(
        work,
        point.workload().size(),
        point.classified(),
        ours,
        against,
        theirs,
        Figures.ratio(theirs / ours),
        Figures.ratio(goal),
        Double.isNaN(goal) ? Figures.NONE : Figures.met(theirs / ours >= goal));
  }
}
