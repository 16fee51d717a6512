package dev.rsr.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and holds the process while the command tidies up. */
final class Interruption {
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean requested;
  private volatile Duration patience = Duration.ofSeconds(3);

  boolean isRequested() {
    return requested;
  }

  void request() {
    requested = true;
  }

  /** Says that there will be a run to save, which is worth a longer wait. */
  void allowTimeToSave() {
    patience = Duration.ofMinutes(2);
  }

  void finished() {
    finished.countDown();
  }

  /** The shutdown hook. */
  void requestAndWait() {
    request();
    try {
      boolean _ = finished.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
