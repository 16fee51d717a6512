package dev.rsr.bench.jmh;

import dev.rsr.bench.workload.Source;
import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.References;
import dev.rsr.kernels.SampleSource;
import dev.rsr.kernels.internal.Counts;
import dev.rsr.kernels.internal.KernelCore;
import dev.rsr.kernels.internal.cpu.Layout;
import java.util.List;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Param;

/** Counts verdicts on one thread. Turning planes into what the tiles need is part of the time. */
public class Classifying extends Operation {
  @Param("262144")
  public int samples;

  @Param("STORED")
  public Source source = Source.STORED;

  @Param("AUTO")
  public Layout layout = Layout.AUTO;

  @Param("vector")
  public String backend = "";

  /** Whether each level is counted too, as importance measures need. */
  @Param("false")
  public boolean levels;

  /** The samples to classify before the timing starts, which lets a large set be clustered. */
  @Param("0")
  public long earlier;

  @Override
  LongSupplier prepare(Workload workload) {
    KernelCore kernel = cpu(backend).newKernel(layout);
    SampleSource input = source.samples(workload, samples);
    List<References> thresholds = List.of(workload.references());
    Counts counts = new Counts(1, levels ? input.space().levels() : 0);
    for (long done = 0; done < earlier; done += samples) {
      kernel.count(input, thresholds, counts, null);
    }
    return () -> {
      kernel.count(input, thresholds, counts, null);
      return counts.lower[0] + counts.upper[0];
    };
  }
}
