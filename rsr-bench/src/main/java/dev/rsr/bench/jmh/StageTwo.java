package dev.rsr.bench.jmh;

import dev.rsr.bench.workload.Workload;
import dev.rsr.engine.Analysis;
import dev.rsr.engine.Run;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Param;

/** A whole estimate: start-up, sampling, classifying, and the function on what is left open. */
public class StageTwo extends Operation {
  @Param("10000000")
  public int samples;

  @Param("1")
  public int threads;

  @Param("vector")
  public String backend = "";

  @Param("false")
  public boolean importance;

  @Override
  LongSupplier prepare(Workload workload) {
    Analysis analysis = workload.model().flatAnalysis().backend(backend).threads(threads);
    analysis.samples(samples).importance(importance);
    Run run = workload.run();
    return () -> analysis.estimate(run).states().getFirst().count();
  }
}
