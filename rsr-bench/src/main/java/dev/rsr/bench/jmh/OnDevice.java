package dev.rsr.bench.jmh;

import dev.rsr.bench.workload.Source;
import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Backends;
import dev.rsr.kernels.Kernel;
import dev.rsr.kernels.References;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.SampleSource;
import dev.rsr.kernels.Verdict;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Param;

/** One kernel call on any back end, with the references already there. */
public class OnDevice extends Operation {
  /** The calls whose differences tell computing from transfer. */
  public enum Call {
    /** Draws, classifies and counts, and fetches only the counts. */
    COUNT,
    /** The same without references, which on a device leaves the drawing. */
    DRAW,
    /** Draws, and fetches the samples. */
    DRAW_AND_DOWNLOAD,
    /** Sends stored samples, to meet no references. */
    UPLOAD
  }

  private static final Map<String, Backend> OPENED = new HashMap<>();

  @Param("1048576")
  public int samples;

  @Param("vector")
  public String backend = "";

  @Param("COUNT")
  public Call call = Call.COUNT;

  /** Opens a back end once in the life of this JVM, since that takes seconds. */
  public static Backend open(String name) {
    return OPENED.computeIfAbsent(name, Backends::open);
  }

  @Override
  LongSupplier prepare(Workload workload) {
    Kernel kernel = open(backend).newKernel();
    SampleRange range = workload.model().range(samples);
    if (call == Call.DRAW_AND_DOWNLOAD) {
      return () -> kernel.draw(range).count();
    }
    SampleSource input = call == Call.UPLOAD ? Source.STORED.samples(workload, samples) : range;
    References references =
        call == Call.COUNT ? workload.references() : References.create(range.space());
    return () -> kernel.count(input, references).count(0, Verdict.LOWER);
  }
}
