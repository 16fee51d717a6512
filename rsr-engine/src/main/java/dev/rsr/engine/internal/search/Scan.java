package dev.rsr.engine.internal.search;

import dev.rsr.engine.internal.work.Problem;
import dev.rsr.engine.internal.work.Task;
import dev.rsr.engine.internal.work.Worker;
import dev.rsr.kernels.Tally;
import dev.rsr.kernels.Verdict;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Classifies a range of a threshold's stream, and returns the first samples that stay open. */
record Scan(int threshold, long first, int count, int mostOpen) implements Task<Scan.Outcome> {
  @SuppressWarnings("ArrayRecordComponent")
  record Open(long position, long[] row) implements Serializable {}

  record Outcome(long lower, long upper, List<Open> open) implements Serializable {}

  @Override
  public Outcome run(Worker worker) {
    List<Open> open = new ArrayList<>();
    Tally tally =
        worker
            .kernel()
            .count(
                worker.problem().samples(Problem.searchStream(threshold), first, count),
                List.of(worker.knowledge().thresholds().get(threshold)),
                false,
                (index, row, _) -> {
                  open.add(new Open(first + index, row.clone()));
                  return open.size() < mostOpen;
                });
    return new Outcome(tally.count(0, Verdict.LOWER), tally.count(0, Verdict.UPPER), open);
  }
}
