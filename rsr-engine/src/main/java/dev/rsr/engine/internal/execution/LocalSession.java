package dev.rsr.engine.internal.execution;

import dev.rsr.engine.cluster.Cluster;
import dev.rsr.engine.cluster.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs units on a pool of threads that read the driver's own state. */
final class LocalSession implements Cluster.Session {
  private static final int POLL_MILLIS = 20;

  private final WorkerPool workers;
  private final int threads;
  private final ExecutorService pool;

  LocalSession(WorkerPool workers, int threads) {
    this.workers = workers;
    this.threads = threads;
    pool =
        Executors.newFixedThreadPool(
            threads, Thread.ofPlatform().name("rsr-worker-", 0).daemon().factory());
  }

  @Override
  public <T> void run(
      List<? extends Job.Unit<T>> units, BooleanSupplier stop, ObjIntConsumer<T> results) {
    Round<T> round = new Round<>(units, Math.min(threads, units.size()));
    if (stop.getAsBoolean()) {
      return;
    }
    for (int i = 0; i < round.runners; i++) {
      pool.execute(round::work);
    }
    round.await(stop);
    for (int i = 0; i < units.size(); i++) {
      T result = round.results.get(i);
      if (result != null) {
        results.accept(result, i);
      }
    }
    Throwable failure = round.failure.get();
    if (failure instanceof Error e) {
      throw e;
    }
    if (failure != null) {
      throw failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
    }
  }

  @Override
  public void close() {
    pool.shutdown();
    workers.close();
  }

  private final class Round<T> {
    final List<? extends Job.Unit<T>> units;
    final int runners;
    final AtomicReferenceArray<T> results;
    final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    final AtomicInteger next = new AtomicInteger();
    final CountDownLatch running;
    final List<Thread> busy = new ArrayList<>();
    volatile boolean abandoned;

    Round(List<? extends Job.Unit<T>> units, int runners) {
      this.units = units;
      this.runners = runners;
      results = new AtomicReferenceArray<>(units.size());
      running = new CountDownLatch(runners);
    }

    void work() {
      Worker worker = workers.take();
      try {
        synchronized (this) {
          busy.add(Thread.currentThread());
        }
        BooleanSupplier stop = () -> abandoned;
        for (int i = next.getAndIncrement(); i < units.size(); i = next.getAndIncrement()) {
          results.set(i, worker.run((Task<T>) units.get(i), stop));
        }
      } catch (Throwable e) {
        if (!(abandoned && e instanceof CancellationException)) {
          failure.compareAndSet(null, e);
        }
      } finally {
        synchronized (this) {
          busy.remove(Thread.currentThread());
        }
        workers.giveBack(worker);
        running.countDown();
      }
    }

    private boolean holds(BooleanSupplier stop) {
      try {
        return stop.getAsBoolean();
      } catch (RuntimeException e) {
        failure.compareAndSet(null, e);
        return true;
      }
    }

    /** Waits for every runner, even when interrupted: they read what the driver changes next. */
    void await(BooleanSupplier stop) {
      boolean interrupted = false;
      while (true) {
        try {
          if (running.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            break;
          }
        } catch (InterruptedException _) {
          interrupted = true;
        }
        if (!abandoned && (interrupted || failure.get() != null || holds(stop))) {
          synchronized (this) {
            abandoned = true;
            busy.forEach(Thread::interrupt);
          }
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
