package dev.rsr.spark.benchmark;

import dev.rsr.engine.cluster.Cluster;
import dev.rsr.engine.cluster.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;

/** Runs units one by one, and notes how many calls of the system function each one makes. */
final class Rounds implements Cluster {
  private final AtomicLong counter;
  private final List<List<Long>> rounds = new ArrayList<>();

  /** The system function must add 1 to the counter at each call. */
  Rounds(AtomicLong counter) {
    this.counter = counter;
  }

  @Override
  public Session open(Job job) {
    Job.Replica replica = job.blueprint().newReplica();
    return new Session() {
      private Job.Changes applied;

      @Override
      public <T> void run(
          List<? extends Job.Unit<T>> units, BooleanSupplier stop, ObjIntConsumer<T> results) {
        applied = job.changesSince(applied);
        replica.apply(applied);
        List<Long> calls = new ArrayList<>();
        for (int i = 0; i < units.size(); i++) {
          long before = counter.get();
          results.accept(replica.run(units.get(i), stop), i);
          calls.add(counter.get() - before);
        }
        if (sum(calls) > 0) {
          rounds.add(calls);
        }
      }

      @Override
      public void close() {
        replica.close();
      }
    };
  }

  int count() {
    return rounds.size();
  }

  long calls() {
    return callsInRoundsOf(1);
  }

  /** Returns the calls of the rounds that have at least this many units. */
  long callsInRoundsOf(int units) {
    return rounds.stream().filter(round -> round.size() >= units).mapToLong(Rounds::sum).sum();
  }

  /** Returns the time, counted in calls, if each free worker takes a round's next unit. */
  long span(int workers) {
    long span = 0;
    for (List<Long> round : rounds) {
      PriorityQueue<Long> ends = new PriorityQueue<>();
      for (long calls : round) {
        ends.add(calls + (ends.size() == workers ? ends.remove() : 0));
      }
      span += ends.stream().mapToLong(end -> end).max().orElseThrow();
    }
    return span;
  }

  private static long sum(List<Long> calls) {
    return calls.stream().mapToLong(count -> count).sum();
  }
}
