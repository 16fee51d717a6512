package dev.rsr.engine.internal.estimate.plain;

import dev.rsr.engine.Evaluator;
import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.execution.Evaluate;
import dev.rsr.engine.internal.known.Rows;
import dev.rsr.kernels.Verdict;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Settles open samples with as few calls as it can: from earlier calls, and in {@link Pool}s. Each
 * sample gets its true state, so the estimate stays that of crude Monte Carlo.
 */
final class CostlyResolver {
  private static final int LEAST_WIDTH = 64;
  private static final int LARGEST_POOL = 256;

  // These keep about four in five fresh pools succeeding.
  private static final double GROWTH = 1.012;
  private static final double SHRINKAGE = 0.955;

  /** The share of crude Monte Carlo's calls that pools may lose before they must have paid. */
  private static final double RISKED = 0.015;

  private final Stage stage;
  private final int width;
  private final PoolCuts cuts;
  private final Deque<Pool.Member> queue = new ArrayDeque<>();
  private final Deque<Pool> halves = new ArrayDeque<>();
  private final List<Pool> toSearchFrom = new ArrayList<>();
  private StateCounts counts = new StateCounts(0, 0, 0);
  private double poolSize = 2;

  /** The calls saved so far against calling each sample, and what may be risked. */
  private double spareCalls;

  /** How many more samples ended in their greatest possible state than in their least. */
  private long leadOfBest;

  CostlyResolver(Stage stage, int width) {
    this.stage = stage;
    this.width = Math.max(LEAST_WIDTH, width);
    cuts = new PoolCuts(stage);
  }

  /**
   * Resolves the waiting samples, and returns false if {@code giveUp} came to hold first.
   *
   * @param wavesToCome how many times as many samples are yet to follow
   */
  boolean resolveWaiting(StateCounts wave, double wavesToCome, BooleanSupplier giveUp) {
    counts = wave;
    double toCome = wavesToCome * wave.waiting.size();
    spareCalls += RISKED * wave.samples;
    wave.waiting.forEach(sample -> queue.add(new Pool.Member(sample)));
    wave.waiting.clear();
    while (!(queue.isEmpty() && halves.isEmpty() && toSearchFrom.isEmpty())) {
      if (giveUp.getAsBoolean()) {
        queue.clear();
        halves.clear();
        toSearchFrom.clear();
        return false;
      }
      long before = stage.meter().evaluations();
      if (toSearchFrom.size() >= PoolCuts.ROUND || (queue.isEmpty() && halves.isEmpty())) {
        searchForCuts();
      } else {
        runRound((toCome + queue.size()) / poolSize);
      }
      spareCalls -= (double) (stage.meter().evaluations() - before);
      stage.run().checkpointIfDue();
    }
    return true;
  }

  private void runRound(double poolsToCome) {
    List<Evaluate> calls = new ArrayList<>();
    Map<long[], List<Pool>> poolsByRow = Rows.newMap();
    // A pool that fails all the way down costs one call less than twice its members.
    double atRisk = 0;
    while (calls.size() < width && !(halves.isEmpty() && queue.isEmpty())) {
      Pool pool = halves.isEmpty() ? pack(atRisk + poolSize <= spareCalls) : halves.remove();
      if (pool != null && !settleByRecall(pool)) {
        atRisk += pool.members.size() / 2.0;
        if (!poolsByRow.containsKey(pool.row())) {
          calls.add(Evaluate.whole(pool.row()));
        }
        poolsByRow.computeIfAbsent(pool.row(), _ -> new ArrayList<>()).add(pool);
      }
    }
    stage.workplace().shareCalls(false);
    stage
        .workplace()
        .run(
            calls,
            stage.meter()::isCancelled,
            call -> {
              stage.meter().spend(1);
              stage.monotonicity().requireAgreementWithAll(call);
              stage.known().remember(call);
              for (Pool pool : Objects.requireNonNull(poolsByRow.get(call.row()))) {
                learn(pool, call.state(), poolsToCome);
              }
            });
  }

  /** Returns the next pool, or null if earlier calls settle all that were waiting. */
  private @Nullable Pool pack(boolean mayPool) {
    Pool.Member first = nextOpen();
    if (first == null) {
      return null;
    }
    Pool pool = new Pool(first, leadOfBest >= 0, true);
    int size = mayPool ? (int) poolSize : 1;
    Predicate<long[]> doomed =
        pool.hopesForBest
            ? row -> cuts.cover(pool.threshold(), row)
            : row -> stage.known().references(pool.threshold()).classify(row) == Verdict.UPPER;
    for (int tries = Math.min(queue.size(), 8 * size);
        tries > 0 && pool.members.size() < size;
        tries--) {
      Pool.Member member = nextOpen();
      if (member != null && !pool.tryToAdd(member, doomed)) {
        queue.add(member);
      }
    }
    return pool;
  }

  private Pool.@Nullable Member nextOpen() {
    for (Pool.Member member = queue.poll(); member != null; member = queue.poll()) {
      if (!member.recalled) {
        recall(member);
      }
      if (member.least < member.greatest) {
        return member;
      }
      settleUncalled(member);
    }
    return null;
  }

  private void recall(Pool.Member member) {
    member.recalled = true;
    for (int t = member.least; t < member.greatest; t++) {
      switch (stage.known().byCalls(t, Evaluator.WHOLE, member.sample.row())) {
        case LOWER -> member.greatest = t;
        case UPPER -> member.least = t + 1;
        case UNCLASSIFIED -> {}
      }
    }
  }

  /** Returns whether what is known makes the pool's call needless. */
  private boolean settleByRecall(Pool pool) {
    if (pool.members.size() == 1) {
      Pool.Member only = pool.members.getFirst();
      recall(only);
      if (only.least == only.greatest) {
        settleUncalled(only);
      }
      return only.least == only.greatest;
    }
    Verdict known = stage.known().recall(pool.threshold(), Evaluator.WHOLE, pool.row());
    if (known == (pool.hopesForBest ? Verdict.UPPER : Verdict.LOWER)) {
      pool.members.forEach(member -> settle(member, pool.hope));
    } else if (known != Verdict.UNCLASSIFIED) {
      halves.addAll(pool.halves());
    }
    return known != Verdict.UNCLASSIFIED;
  }

  private void learn(Pool pool, int state, double poolsToCome) {
    boolean asHoped = state == pool.hope;
    if (pool.fresh && (!asHoped || pool.members.size() >= (int) poolSize)) {
      poolSize = Math.clamp(poolSize * (asHoped ? GROWTH : SHRINKAGE), 1, LARGEST_POOL);
    }
    if (asHoped || pool.members.size() == 1) {
      for (Pool.Member member : pool.members) {
        leadOfBest += state == member.greatest ? 1 : state == member.least ? -1 : 0;
        settle(member, state);
      }
      pool.members.clear();
    }
    if (!asHoped && pool.hopesForBest && pool.fresh && cuts.pay(poolsToCome, spareCalls)) {
      toSearchFrom.add(pool);
    } else if (!pool.members.isEmpty()) {
      halves.addAll(pool.halves());
    }
  }

  private void searchForCuts() {
    cuts.search(toSearchFrom, stage.meter()::isCancelled);
    for (Pool pool : toSearchFrom) {
      pool.members.forEach(member -> member.recalled = false);
      queue.addAll(pool.members);
    }
    toSearchFrom.clear();
  }

  /** An earlier call may have been made for this very sample, so it counts as no saving. */
  private void settleUncalled(Pool.Member member) {
    counts.resolve(member.sample.row(), member.sample.verdicts(), member.least);
  }

  private void settle(Pool.Member member, int state) {
    counts.resolve(member.sample.row(), member.sample.verdicts(), state);
    spareCalls++;
  }
}
