package dev.rsr.bench.jmh;

import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.internal.KernelCore;
import dev.rsr.kernels.internal.PlaneSamples;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Param;

/** Draws every plane of some samples into memory that is already there. */
public class Sampling extends Operation {
  @Param("262144")
  public int samples;

  @Param("vector")
  public String backend = "";

  @Override
  LongSupplier prepare(Workload workload) {
    KernelCore kernel = cpu(backend).newKernel();
    SampleRange range = workload.model().range(samples);
    PlaneSamples planes = new PlaneSamples(range.space(), samples);
    return () -> {
      kernel.draw(range, planes);
      return planes.block(0)[0];
    };
  }
}
