package dev.rsr.kernels.tornado;

import dev.rsr.kernels.internal.device.Step;
import dev.rsr.kernels.internal.device.Steps;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.common.TornadoFunctions.Task3;

/** What TornadoVM compiles: an entry point for each of the {@link Steps}, and two for transfers. */
final class Tasks {
  private Tasks() {}

  static Task3<KernelContext, long[], long[]> of(Step step) {
    return switch (step) {
      case DRAW -> Tasks::rsrDraw;
      case MATCH -> Tasks::rsrMatch;
      case OPEN -> Tasks::rsrOpen;
      case COUNT -> Tasks::rsrCount;
      case LIST -> Tasks::rsrList;
      case GATHER -> Tasks::rsrGather;
      case SCAN -> Tasks::rsrScan;
      case MERGE -> Tasks::rsrMerge;
      case COPY -> Tasks::rsrCopy;
    };
  }

  /** Copies {@code a[1]} words to the address {@code a[2]}. */
  static void rsrStore(KernelContext context, long[] m, long[] a, long[] inbox) {
    if (context.globalIdx < (int) a[1]) {
      m[(int) a[2] + context.globalIdx] = inbox[context.globalIdx];
    }
  }

  /** Copies {@code a[1]} words from the address {@code a[2]}. */
  static void rsrFetch(KernelContext context, long[] m, long[] a, long[] outbox) {
    if (context.globalIdx < (int) a[1]) {
      outbox[context.globalIdx] = m[(int) a[2] + context.globalIdx];
    }
  }

  static void rsrDraw(KernelContext context, long[] m, long[] a) {
    int item = (int) a[0] + context.globalIdx;
    if (item < (int) a[1]) {
      Steps.draw(m, a, item);
    }
  }

  static void rsrMatch(KernelContext context, long[] m, long[] a) {
    int item = (int) a[0] + context.globalIdx;
    if (item < (int) a[1]) {
      Steps.match(m, a, item);
    }
  }

  static void rsrOpen(KernelContext context, long[] m, long[] a) {
    int item = (int) a[0] + context.globalIdx;
    if (item < (int) a[1]) {
      Steps.open(m, a, item);
    }
  }

  static void rsrCount(KernelContext context, long[] m, long[] a) {
    int item = (int) a[0] + context.globalIdx;
    if (item < (int) a[1]) {
      Steps.count(m, a, item);
    }
  }

  static void rsrList(KernelContext context, long[] m, long[] a) {
    int item = (int) a[0] + context.globalIdx;
    if (item < (int) a[1]) {
      Steps.list(m, a, item);
    }
  }

  static void rsrGather(KernelContext context, long[] m, long[] a) {
    int item = (int) a[0] + context.globalIdx;
    if (item < (int) a[1]) {
      Steps.gather(m, a, item);
    }
  }

  static void rsrScan(KernelContext context, long[] m, long[] a) {
    int item = (int) a[0] + context.globalIdx;
    if (item < (int) a[1]) {
      Steps.scan(m, a, item);
    }
  }

  static void rsrMerge(KernelContext context, long[] m, long[] a) {
    int item = (int) a[0] + context.globalIdx;
    if (item < (int) a[1]) {
      Steps.merge(m, a, item);
    }
  }

  static void rsrCopy(KernelContext context, long[] m, long[] a) {
    int item = (int) a[0] + context.globalIdx;
    if (item < (int) a[1]) {
      Steps.copy(m, a, item);
    }
  }
}
