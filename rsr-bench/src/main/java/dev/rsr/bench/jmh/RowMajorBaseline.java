package dev.rsr.bench.jmh;

import dev.rsr.bench.baseline.RowMajor;
import dev.rsr.bench.workload.Source;
import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.Backends;
import dev.rsr.kernels.Samples;
import dev.rsr.kernels.Tally;
import dev.rsr.kernels.Verdict;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Param;

/** The row-major scalar test, which fails unless it counts what the kernels count. */
public class RowMajorBaseline extends Operation {
  @Param("262144")
  public int samples;

  @Param("STORED")
  public Source source = Source.STORED;

  @Override
  LongSupplier prepare(Workload workload) {
    Samples input = (Samples) source.samples(workload, samples);
    Tally tally = Backends.auto().newKernel().count(input, workload.references());
    RowMajor.Counts expected =
        new RowMajor.Counts(tally.count(0, Verdict.LOWER), tally.count(0, Verdict.UPPER));
    RowMajor baseline = new RowMajor(input, workload.references());
    return () -> {
      RowMajor.Counts counts = baseline.count();
      if (!counts.equals(expected)) {
        throw new IllegalStateException("rows give " + counts + ", the kernels " + expected);
      }
      return counts.lower();
    };
  }
}
