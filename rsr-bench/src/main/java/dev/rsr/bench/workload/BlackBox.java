package dev.rsr.bench.workload;

import dev.rsr.engine.Evaluator;
import dev.rsr.engine.SystemFunction;
import java.util.concurrent.CancellationException;

/**
 * A system as a user's own function would be: no parts, no boundary search of its own, and perhaps
 * slow.
 */
public record BlackBox(SystemFunction inner, int sleepMillis) implements SystemFunction {
  @Override
  public int states() {
    return inner.states();
  }

  @Override
  public boolean isCostly() {
    return sleepMillis > 0;
  }

  @Override
  public Evaluator newEvaluator() {
    Evaluator evaluator = inner.newEvaluator();
    return states -> {
      if (sleepMillis > 0) {
        sleep();
      }
      return evaluator.evaluate(states);
    };
  }

  private void sleep() {
    try {
      Thread.sleep(sleepMillis);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
