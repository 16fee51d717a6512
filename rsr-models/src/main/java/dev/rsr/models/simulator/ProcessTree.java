package dev.rsr.models.simulator;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A child process and everything that it starts, which end together.
 *
 * <p>Java can list a living process's descendants, but not those that a crash has orphaned. So
 * where {@code setsid} exists, the child leads a process group of its own, and a tiny shell kills
 * that group when its input closes. This happens even if the JVM itself is killed outright.
 */
final class ProcessTree {
  private static final @Nullable String SETSID =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          .filter(path -> File.separatorChar == '/' && Files.isExecutable(Path.of(path)))
          .findFirst()
          .orElse(null);
  private static final String WATCH = "read line; kill -s KILL -- \"-$1\"";
  private static final long DYING_SECONDS = 5;

  private final Process process;
  private final List<ProcessHandle> known = new ArrayList<>();
  private final Thread exitHook = new Thread(this::killAtExit, "rsr-simulator-exit");
  private @Nullable Process watchdog;
  private volatile boolean killedAtExit;

  private ProcessTree(Process process) {
    this.process = process;
  }

  static ProcessTree start(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command));
    if (SETSID != null) {
      builder.command().addAll(0, List.of(SETSID, "--"));
    }
    // Python would otherwise hold its replies back, as its output is not a terminal.
    builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
    ProcessTree tree = new ProcessTree(builder.start());
    try {
      tree.guard();
    } catch (IOException | CancellationException e) {
      tree.kill();
      throw e;
    }
    return tree;
  }

  private synchronized void guard() throws IOException {
    if (SETSID != null) {
      watchdog =
          new ProcessBuilder(
                  SETSID, "/bin/sh", "-c", WATCH, "rsr-watchdog", Long.toString(process.pid()))
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
    }
    try {
      Runtime.getRuntime().addShutdownHook(exitHook);
    } catch (IllegalStateException _) {
      throw new CancellationException("the JVM is exiting");
    }
  }

  Process process() {
    return process;
  }

  boolean wasKilledAtExit() {
    return killedAtExit;
  }

  /** Notes the descendants, so that they can be found after the child has gone. */
  synchronized void noteDescendants() {
    if (process.isAlive()) {
      process.descendants().forEach(known::add);
    }
  }

  /** Ends all the processes at once. It may be called again, and from any thread. */
  synchronized void kill() {
    noteDescendants();
    // Process.destroyForcibly would also close the pipes, and lose the last error output.
    process.toHandle().destroyForcibly();
    known.forEach(ProcessHandle::destroyForcibly);
    known.clear();
    if (watchdog != null) {
      try {
        watchdog.getOutputStream().close();
      } catch (IOException _) {
        // Nothing was written, so a failure leaves the pipe closed all the same.
      }
      awaitExit(watchdog);
    }
    awaitExit(process);
    try {
      Runtime.getRuntime().removeShutdownHook(exitHook);
    } catch (IllegalStateException _) {
      // The JVM is exiting, and the hook finds nothing left to do.
    }
  }

  private void killAtExit() {
    killedAtExit = true;
    kill();
  }

  /** Waits even on an interrupted thread, as an interrupt is a common reason to be here. */
  private static void awaitExit(Process dying) {
    boolean interrupted = Thread.interrupted();
    try {
      dying.waitFor(DYING_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException _) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
