package dev.rsr.bench.jmh;

import dev.rsr.bench.harness.Jit;
import dev.rsr.bench.workload.Model;
import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.internal.cpu.CpuBackend;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One operation on a workload. Each takes microseconds at least, so the indirect call is free. */
@State(Scope.Benchmark)
public abstract class Operation {
  @Param(Model.GRAPH2_OD)
  public String model = "";

  @Param("10000")
  public int limit;

  private LongSupplier operation = () -> 0;

  /** Does all that is not timed, and returns what is. Its result depends on all of its work. */
  abstract LongSupplier prepare(Workload workload);

  @Setup
  public void setUp() {
    operation = prepare(new Workload(model, limit));
    Jit.warmUp(operation);
  }

  @Benchmark
  public long run() {
    return operation.getAsLong();
  }

  static CpuBackend cpu(String backend) {
    return switch (backend) {
      case "scalar" -> CpuBackend.scalar();
      case "vector" -> CpuBackend.vector();
      default -> throw new IllegalArgumentException(backend + " is no back end on the CPU");
    };
  }
}
