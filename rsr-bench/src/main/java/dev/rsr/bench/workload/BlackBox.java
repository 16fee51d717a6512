package dev.rsr.bench.workload;

import dev.rsr.engine.Evaluator;
import dev.rsr.engine.SystemFunction;
import java.util.concurrent.CancellationException;

/**
 * A system as a user's own function would be: no parts, no boundary search of its own, and perhaps
 * slow.
 */
public record BlackBox(SystemFunction inner, boolean isCostly, int sleepMillis)
    implements SystemFunction {
  public static BlackBox cheap(SystemFunction inner) {
    return new BlackBox(inner, false, 0);
  }

  /** Returns one that says that it is costly but answers at once, for counting calls. */
  public static BlackBox costly(SystemFunction inner) {
    return new BlackBox(inner, true, 0);
  }

  /** Returns one that sleeps in each call. */
  public static BlackBox slow(SystemFunction inner, int millis) {
    return new BlackBox(inner, true, millis);
  }

  @Override
  public int states() {
    return inner.states();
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
