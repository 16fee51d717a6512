package dev.rsr.engine.internal.search;

import dev.rsr.engine.BoundarySearch;
import dev.rsr.engine.Evaluator;
import dev.rsr.engine.internal.run.Sides;
import dev.rsr.engine.internal.work.Call;
import dev.rsr.engine.internal.work.Problem;
import dev.rsr.engine.internal.work.Task;
import dev.rsr.engine.internal.work.Worker;
import dev.rsr.kernels.References;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Searches from one unclassified sample: for a lower reference of the whole if the system is low
 * there, and otherwise for an upper reference of each part that the sample leaves open.
 */
record Descent(int threshold, long position, boolean factored, BoundarySearch method, long budget)
    implements Task<Descent.Outcome> {
  @SuppressWarnings("ArrayRecordComponent")
  record Found(int side, long[] row) implements Serializable {}

  record Outcome(List<Found> found, long evaluations, List<Call> calls) implements Serializable {}

  @Override
  public Outcome run(Worker worker) {
    Oracle oracle = new Oracle(worker, threshold, budget);
    List<Found> found = new ArrayList<>();
    try {
      search(worker, oracle, found);
    } catch (Oracle.BudgetSpent _) {
      // A half-finished search is not on the boundary, so only its calls are kept.
    }
    return new Outcome(found, oracle.evaluations(), oracle.calls());
  }

  private void search(Worker worker, Oracle oracle, List<Found> found) {
    Problem problem = worker.problem();
    long stream = Problem.searchStream(threshold);
    long[] sample = problem.sample(stream, position);
    int[] states = problem.space().unpack(sample);
    RandomGenerator random = problem.random(stream, position);
    Walk walk = new Walk(problem.space(), oracle, method, random);
    List<Integer> parts = openParts(worker.knowledge().thresholds().get(threshold), sample);
    for (int part : parts) {
      if (!oracle.exceeds(part, states, sample)) {
        found.add(new Found(Sides.LOWER, walk.toBoundary(false, Evaluator.WHOLE, states, sample)));
        return;
      }
    }
    for (int part : parts) {
      found.add(new Found(factored ? part : 0, walk.toBoundary(true, part, states, sample)));
    }
  }

  private List<Integer> openParts(References references, long[] sample) {
    if (!factored) {
      return List.of(Evaluator.WHOLE);
    }
    List<Integer> parts = new ArrayList<>();
    for (int group = 0; group < references.groups(); group++) {
      if (references.findUpper(group, sample) < 0) {
        parts.add(group);
      }
    }
    return parts;
  }
}
