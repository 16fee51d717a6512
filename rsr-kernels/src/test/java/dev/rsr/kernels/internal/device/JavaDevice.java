package dev.rsr.kernels.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rsr.kernels.BackendException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Runs the steps as plain Java, on memory that starts as noise, and keeps account. */
final class JavaDevice implements Device {
  final List<Step> launches = new ArrayList<>();
  long written;
  long read;
  boolean closed;

  /** A step that does nothing, as if it had been miscompiled. */
  Step broken;

  boolean lost;

  private final long[] memory;
  private final Thread owner = Thread.currentThread();

  JavaDevice(int words) {
    memory = new Random(1).longs(words).toArray();
  }

  void resetAccount() {
    launches.clear();
    written = 0;
    read = 0;
  }

  @Override
  public int words() {
    return memory.length;
  }

  @Override
  public void write(int address, long[] source, int length) {
    requireUsable(length);
    System.arraycopy(source, 0, memory, address, length);
    written += length;
  }

  @Override
  public void read(int address, long[] target, int length) {
    requireUsable(length);
    System.arraycopy(memory, address, target, 0, length);
    read += length;
  }

  @Override
  public void launch(Step step, long[] a) {
    requireUsable(a[1] - a[0]);
    launches.add(step);
    try {
      run(step, a);
    } catch (ArrayIndexOutOfBoundsException e) {
      throw new BackendException("memory fault in " + step, e);
    }
  }

  private void run(Step step, long[] a) {
    // Backwards, so that no step can rely on the order of its items.
    for (int item = (int) a[1] - 1; item >= a[0] && step != broken; item--) {
      switch (step) {
        case DRAW -> Steps.draw(memory, a, item);
        case MATCH -> Steps.match(memory, a, item);
        case OPEN -> Steps.open(memory, a, item);
        case COUNT -> Steps.count(memory, a, item);
        case LIST -> Steps.list(memory, a, item);
        case GATHER -> Steps.gather(memory, a, item);
        case SCAN -> Steps.scan(memory, a, item);
        case MERGE -> Steps.merge(memory, a, item);
        case COPY -> Steps.copy(memory, a, item);
      }
    }
  }

  @Override
  public void close() {
    assertThat(Thread.currentThread()).isSameAs(owner);
    closed = true;
  }

  private void requireUsable(long size) {
    assertThat(Thread.currentThread()).isSameAs(owner);
    assertThat(closed).isFalse();
    assertThat(size).as("OpenCL refuses empty work").isPositive();
    if (lost) {
      throw new BackendException("the device was lost");
    }
  }
}
