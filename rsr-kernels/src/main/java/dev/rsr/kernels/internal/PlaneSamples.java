package dev.rsr.kernels.internal;

import dev.rsr.kernels.Samples;
import dev.rsr.kernels.StateSpace;
import java.util.Objects;

/**
 * Bit-sliced samples. A block holds 1,024 samples as one plane of 16 words for each level, so level
 * l of sample i is bit {@code i % 64} of {@code block(i / 1024)[l * 16 + i / 64 % 16]}.
 */
public final class PlaneSamples implements Samples {
  public static final int BLOCK_WORDS = 16;
  public static final int BLOCK_SAMPLES = BLOCK_WORDS * Long.SIZE;

  private final StateSpace space;
  private final int count;
  private final long[][] blocks;

  public PlaneSamples(StateSpace space, int count) {
    if (count < 0) {
      throw new IllegalArgumentException("cannot hold " + count + " samples");
    }
    this.space = space;
    this.count = count;
    blocks = new long[Math.ceilDiv(count, BLOCK_SAMPLES)][space.levels() * BLOCK_WORDS];
  }

  @Override
  public StateSpace space() {
    return space;
  }

  @Override
  public long count() {
    return count;
  }

  public int blocks() {
    return blocks.length;
  }

  /** Returns a block's planes, not a copy. */
  public long[] block(int block) {
    return blocks[block];
  }

  @Override
  public void set(int index, long[] row) {
    Rows.requireValid(space, row);
    long[] planes = blocks[Objects.checkIndex(index, count) / BLOCK_SAMPLES];
    int at = index % BLOCK_SAMPLES / Long.SIZE;
    for (int level = 0; level < space.levels(); level++, at += BLOCK_WORDS) {
      planes[at] = (planes[at] & ~(1L << index)) | (row[level >>> 6] >>> level & 1) << index;
    }
  }

  @Override
  public long[] row(int index) {
    long[] planes = blocks[Objects.checkIndex(index, count) / BLOCK_SAMPLES];
    long[] row = new long[space.words()];
    int at = index % BLOCK_SAMPLES / Long.SIZE;
    for (int level = 0; level < space.levels(); level++, at += BLOCK_WORDS) {
      row[level >>> 6] |= (planes[at] >>> index & 1) << level;
    }
    return row;
  }
}
