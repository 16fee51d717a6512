package dev.rsr.spark;

import dev.rsr.engine.cluster.Job;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** A job whose knowledge is a count, and whose replicas in this JVM tell what they were given. */
final class CountingJob implements Job {
  static final List<Range> applied = new CopyOnWriteArrayList<>();
  static final AtomicInteger opened = new AtomicInteger();
  static final AtomicInteger closed = new AtomicInteger();

  int known;

  CountingJob() {
    applied.clear();
    opened.set(0);
    closed.set(0);
  }

  record Range(int from, int to) implements Changes {
    @Override
    public int size() {
      return to - from;
    }
  }

  /** Computes from the count that its replica has reached. */
  interface Work extends Unit<Object> {
    Object run(int known) throws InterruptedException;
  }

  @Override
  public Blueprint blueprint() {
    return Copy::new;
  }

  @Override
  public Changes changesSince(Changes earlier) {
    return new Range(earlier == null ? 0 : ((Range) earlier).to, known);
  }

  private static final class Copy implements Replica {
    private volatile int known;

    Copy() {
      opened.incrementAndGet();
    }

    @Override
    public void apply(Changes changes) {
      Range range = (Range) changes;
      if (range.from > known) {
        throw new IllegalStateException(range + " leaves a gap after " + known);
      }
      applied.add(range);
      known = Math.max(known, range.to);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> T run(Unit<T> unit, BooleanSupplier stop) {
      try {
        return (T) ((Work) unit).run(known);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public void close() {
      closed.incrementAndGet();
    }
  }
}
