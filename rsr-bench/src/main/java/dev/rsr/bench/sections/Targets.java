package dev.rsr.bench.sections;

import dev.rsr.bench.harness.Effort;
import dev.rsr.bench.harness.Jmh;
import dev.rsr.bench.jmh.Classifying;
import dev.rsr.bench.jmh.CrudeBaseline;
import dev.rsr.bench.jmh.CrudeBaseline.Calls;
import dev.rsr.bench.jmh.StageOne;
import dev.rsr.bench.jmh.StageTwo;
import dev.rsr.bench.report.Figures;
import dev.rsr.bench.report.Page;
import dev.rsr.bench.report.Table;
import dev.rsr.bench.workload.Model;
import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.internal.cpu.Layout;
import java.util.Map;

/** Ratios against baselines, each between neighbouring measurements. */
public final class Targets {
  private static final int STAGE_TWO_SAMPLES = 1 << 23;
  private static final int LONG_JOB_SAMPLES = 40_000_000;

  private final Jmh jmh;
  private final Table table =
      new Table("work", "R", "classified", "time", "against", "its time", "ratio");

  private Targets(Jmh jmh) {
    this.jmh = jmh;
  }

  public static void fill(Page page) {
    Targets targets = new Targets(page.jmh());
    targets.classification("Graph 1 paths", Workload.of(Model.GRAPH1_OD));
    targets.classification("Graph 2 trees", Workload.of(Model.GRAPH2_GLOBAL));
    targets.classificationInALongJob("Graph 2 trees", Workload.large());
    targets.stageTwo("Graph 1 OD", Workload.of(Model.GRAPH1_OD), STAGE_TWO_SAMPLES);
    targets.stageTwo("Graph 2 OD", Workload.of(Model.GRAPH2_OD), STAGE_TWO_SAMPLES);
    targets.stageTwo("Graph 2 global", Workload.of(Model.GRAPH2_GLOBAL), 1 << 20);
    targets.importance();
    targets.stageOne("Graph 2 OD", Workload.of(Model.GRAPH2_OD));
    targets.stageOne("Graph 2 global", Threads.longSearch());
    page.add(
        "Ratios within one run",
        "Flat references from Stage 1, lower and upper, on one thread unless it says two. Times are"
            + " ns a sample, and ms a search for Stage 1. Classification reads stored samples, as"
            + " planes, and its baseline the first of them as rows packed beforehand. Crude Monte"
            + " Carlo uses the library's sampler; Stage 2 draws only the planes that it reads."
            + " Blocks, which answer 1,024 samples a call, are the strongest crude Monte Carlo: a ratio"
            + " below 1 means that they are faster. Stage 2 gives its open samples to blocks too,"
            + " but first classifies against every reference that it was given.",
        targets.table);
  }

  private void classification(String name, Workload workload) {
    Point point = Point.stored(workload);
    double ours = point.classifying(jmh, Layout.AUTO);
    speedUp("Classify, " + name, point, ours, "row-major", point.rowMajor(jmh));
  }

  private void classificationInALongJob(String name, Workload workload) {
    Point point = Point.stored(workload);
    double first = point.classifying(jmh, Layout.AUTO);
    double rowMajor = point.rowMajor(jmh);
    long earlier = Effort.orInSmoke(LONG_JOB_SAMPLES, 1);
    double later = point.time(jmh, Classifying.class, Map.of("earlier", earlier));
    speedUp("Classify, " + name, point, first, "row-major", rowMajor);
    speedUp("The same, after 4e7 samples", point, later, "row-major", rowMajor);
  }

  private void stageTwo(String name, Workload workload, int samples) {
    String work = "Stage 2, " + name;
    Point point = Point.drawn(workload, samples);
    double one = point.stageTwo(jmh, 1);
    double two = point.stageTwo(jmh, 2);
    double blocks = crude(workload, 1 << 18, Calls.BLOCKS);
    double references = point.classifying(jmh, "vector");
    speedUp("Draw and classify, " + name, point, references, "crude MC, blocks", blocks);
    speedUp(work, point, one, "crude MC, blocks", blocks);
    speedUp(work, point, one, "crude MC, one by one", crude(workload, 1 << 16, Calls.SINGLE));
    if (!workload.model().terminals().isEmpty()) {
      speedUp(work, point, one, "crude MC, JGraphT", crude(workload, 1024, Calls.JGRAPHT));
    }
    speedUp(work + ", 2 threads", point, two, "1 thread", one);
  }

  private double crude(Workload workload, int samples, Calls calls) {
    return Point.drawn(workload, samples).time(jmh, CrudeBaseline.class, Map.of("calls", calls));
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
        Figures.ratio(measures / plain) + " the cost");
  }

  private void stageOne(String name, Workload workload) {
    double one = jmh.nanos(StageOne.class, workload.with(Map.of("threads", 1))) / 1e6;
    double two = jmh.nanos(StageOne.class, workload.with(Map.of("threads", 2))) / 1e6;
    Point point = Point.drawn(workload, 1 << 20);
    speedUp("Stage 1, " + name + ", 2 threads", point, two, "1 thread", one);
  }

  private void speedUp(String work, Point point, double ours, String against, double theirs) {
    table.row(
        work,
        point.workload().size(),
        point.classified(),
        ours,
        against,
        theirs,
        Figures.ratio(theirs / ours));
  }
}
