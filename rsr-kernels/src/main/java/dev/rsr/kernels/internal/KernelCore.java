package dev.rsr.kernels.internal;

import dev.rsr.kernels.References;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.SampleSource;
import dev.rsr.kernels.UnclassifiedSink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a back end implements behind {@link dev.rsr.kernels.Kernel}, which checks the arguments. */
public interface KernelCore {
  /** Fills the planes of {@code samples}. Bits past the last sample may hold anything. */
  void draw(SampleRange range, PlaneSamples samples);

  /** Fills two disjoint masks of whole blocks. Bits past the last sample may hold anything. */
  void classify(SampleSource samples, References references, long[] lower, long[] upper);

  /** Adds to {@code counts}, and hands on the open samples. */
  void count(
      SampleSource samples,
      List<References> thresholds,
      Counts counts,
      @Nullable UnclassifiedSink unclassified);
}
