package dev.rsr.engine.internal.estimate.plain;

import dev.rsr.engine.Evaluator;
import dev.rsr.engine.internal.checks.Monotonicity;
import dev.rsr.engine.internal.execution.Task;
import dev.rsr.engine.internal.execution.Worker;
import dev.rsr.engine.internal.execution.Workplace;
import dev.rsr.engine.internal.function.Call;
import dev.rsr.engine.internal.function.SystemDefinition;
import dev.rsr.engine.internal.sampling.Streams;
import dev.rsr.kernels.References;
import dev.rsr.kernels.SampleSource;
import dev.rsr.kernels.Samples;
import dev.rsr.kernels.UnclassifiedSink;
import dev.rsr.kernels.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts a range of Stage 2's stream, or the user's own samples, which never leave this process. A
 * cheap function resolves the open samples on the spot; for a costly one they go to the driver.
 *
 * @param resolves false to leave them open, and only count the verdicts
 */
record Count(
    long first, int count, boolean importance, boolean resolves, @Nullable Samples ownSamples)
    implements Task<StateCounts> {
  /** Returns the least system state that the verdicts allow. */
  static int leastState(Verdict[] verdicts) {
    int state = verdicts.length;
    while (state > 0 && verdicts[state - 1] != Verdict.UPPER) {
      state--;
    }
    return state;
  }

  /** Returns the greatest system state that the verdicts allow. */
  static int greatestState(Verdict[] verdicts) {
    int state = 0;
    while (state < verdicts.length && verdicts[state] != Verdict.LOWER) {
      state++;
    }
    return state;
  }

  @Override
  public StateCounts run(Worker worker) {
    SystemDefinition system = worker.system();
    List<References> thresholds = worker.known().thresholds();
    StateCounts counts =
        new StateCounts(thresholds.size(), importance ? system.space().levels() : 0, 0);
    SampleSource samples =
        ownSamples != null ? ownSamples : worker.streams().samples(Streams.ESTIMATE, first, count);
    UnclassifiedSink sink = resolves && system.function() != null ? resolver(worker, counts) : null;
    counts.add(worker.kernel().count(samples, thresholds, importance, sink));
    counts.place = Workplace.Whereabouts.of(worker);
    return counts;
  }

  private UnclassifiedSink resolver(Worker worker, StateCounts counts) {
    SystemDefinition system = worker.system();
    boolean costly = system.isCostly();
    int[] states = new int[system.space().components()];
    return (_, row, verdicts) -> {
      int least = leastState(verdicts);
      int greatest = greatestState(verdicts);
      if (least == greatest) {
        counts.resolve(row, verdicts, least);
      } else if (costly) {
        counts.waiting.add(new StateCounts.Waiting(row.clone(), verdicts.clone()));
      } else {
        system.space().unpack(row, states);
        int state = worker.evaluator().evaluate(Evaluator.WHOLE, states);
        if (state < least || state > greatest) {
          new Monotonicity(system, worker.known())
              .requireAgreement(new Call(Evaluator.WHOLE, row, state));
        }
        counts.evaluations++;
        counts.resolve(row, verdicts, state);
      }
      return true;
    };
  }
}
