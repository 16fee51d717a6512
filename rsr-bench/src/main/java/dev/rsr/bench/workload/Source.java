package dev.rsr.bench.workload;

import dev.rsr.kernels.Backends;
import dev.rsr.kernels.Kernel;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.SampleSource;
import dev.rsr.kernels.Samples;
import java.util.List;

/** Where a benchmark's samples come from. Fewer samples are always the first of more. */
public enum Source {
  /** Drawn beforehand, so that classification is timed alone. */
  STORED,
  /** Drawn as they are classified, as in both stages. */
  DRAWN,
  /** Those of the model's samples that no reference matches, picked beforehand. */
  UNMATCHED;

  private static final int PICKING_BATCH = 1 << 18;

  public SampleSource samples(Workload workload, int count) {
    SampleRange range = workload.model().range(count);
    return switch (this) {
      case STORED -> Backends.auto().newKernel().draw(range);
      case DRAWN -> range;
      case UNMATCHED -> unmatched(workload, range);
    };
  }

  private static Samples unmatched(Workload workload, SampleRange wanted) {
    Kernel kernel = Backends.auto().newKernel();
    Samples samples = Samples.create(wanted.space(), (int) wanted.count());
    int[] picked = {0};
    for (long first = 0; picked[0] < wanted.count(); first += PICKING_BATCH) {
      kernel.count(
          new SampleRange(wanted.distribution(), wanted.seed(), 0, first, PICKING_BATCH),
          List.of(workload.references()),
          false,
          (_, row, _) -> {
            samples.set(picked[0]++, row);
            return picked[0] < wanted.count();
          });
    }
    return samples;
  }
}
