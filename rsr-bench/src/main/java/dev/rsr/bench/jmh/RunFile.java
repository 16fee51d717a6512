package dev.rsr.bench.jmh;

import dev.rsr.bench.harness.Folders;
import dev.rsr.bench.workload.Workload;
import dev.rsr.engine.Run;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.TearDown;

/** Saves a run to a new folder, or loads one that the operating system has in its cache. */
public class RunFile extends Operation {
  @Param("false")
  public boolean load;

  private final Path scratch = Folders.scratch();
  private long saves;

  @Override
  LongSupplier prepare(Workload workload) {
    Run run = workload.run();
    if (load) {
      run.save(scratch);
      return () -> Run.load(scratch).references(0).upperCount();
    }
    return () -> {
      run.save(scratch.resolve("run" + saves));
      return saves++;
    };
  }

  @TearDown
  public void tearDown() {
    Folders.delete(scratch);
  }
}
