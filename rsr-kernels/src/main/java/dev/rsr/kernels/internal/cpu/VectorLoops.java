package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.rsr.kernels.internal.DrawPlan;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The hot loops on the Vector API. It is loaded by name, so the rest runs without that module.
 *
 * <p>Each loop holds a strip of four vectors in registers: a whole plane at 256 bits, and half of
 * one at 128. At 512 bits a plane is two vectors, and the JIT drops the other two. The repetition
 * is deliberate: a vector that crosses a call which is not inlined gets boxed.
 *
 * <p>A vector that lives from one turn of a loop to the next is only ever asked for {@code
 * lanewise} with another vector. The JIT then learns its class from the profile of the method here,
 * and not from those of the API's shorthands, which a {@link Rehearsal} leaves too thin.
 */
final class VectorLoops extends ScalarLoops implements IntSupplier {
  static final VectorSpecies<Long> SPECIES =
      VectorSpecies.of(
          long.class,
          VectorShape.forBitSize(
              Integer.getInteger(
                  VectorSupport.BITS_PROPERTY,
                  Integer.highestOneBit(
                      Math.min(512, LongVector.SPECIES_PREFERRED.vectorBitSize())))));
  static final int LANES = SPECIES.length();
  static final boolean FOUR = 4 * LANES <= BLOCK_WORDS;
  static final int STRIP = FOUR ? 4 * LANES : BLOCK_WORDS;
  private static final long[] WORD_STEPS =
      LongStream.range(0, BLOCK_WORDS).map(w -> w * DrawPlan.WORD_STEP).toArray();

  /** Few samples are blocked from a whole tile by fewer rows, so it is not worth asking sooner. */
  static final int ROWS_BETWEEN_CHECKS = 32;

  private final AlignedTile aligned = new AlignedTile();

  /** Returns the vector width in bits. */
  @Override
  public int getAsInt() {
    return SPECIES.vectorBitSize();
  }

  @Override
  public int planeCycles() {
    return LANES >= 4 ? 3 : 6;
  }

  @Override
  public void toss(DrawPlan plan, int coin, long counter, long[] out, int at) {
    if (coin == IDLE) {
      return;
    }
    long[] tails = plan.tails;
    int first = plan.tableStarts[coin];
    int last = first + plan.usualDarts[coin];
    long unusual = 0;
    for (int w = 0; w < BLOCK_WORDS; w += LANES) {
      LongVector counters = LongVector.fromArray(SPECIES, WORD_STEPS, w).add(counter);
      LongVector z = counters.lanewise(XOR, counters.lanewise(LSHR, 30)).mul(DrawPlan.MIX_1);
      z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(DrawPlan.MIX_2);
      LongVector uniform = z.lanewise(XOR, z.lanewise(LSHR, 31)).lanewise(LSHR, 1);
      unusual |= uniform.lt(tails[last]).toLong() << w;
      LongVector hits = LongVector.zero(SPECIES);
      LongVector six = LongVector.broadcast(SPECIES, 6);
      long step = 0;
      for (int dart = first; dart < last; ) {
        step += DrawPlan.AIM_STEP;
        z = counters.add(step);
        z = z.lanewise(XOR, z.lanewise(LSHR, 30)).mul(DrawPlan.MIX_1);
        z = z.lanewise(XOR, z.lanewise(LSHR, 27)).mul(DrawPlan.MIX_2);
        LongVector aim = z.lanewise(XOR, z.lanewise(LSHR, 31));
        for (int end = Math.min(last, dart + DrawPlan.DARTS_PER_AIM); dart < end; dart++) {
          hits = hits.lanewise(OR, uniform.sub(tails[dart]).lanewise(LSHR, 63).lanewise(LSHL, aim));
          aim = aim.lanewise(LSHR, six);
        }
      }
      hits.lanewise(XOR, LongVector.broadcast(SPECIES, plan.flips[coin])).intoArray(out, at + w);
    }
    for (; unusual != 0; unusual &= unusual - 1) {
      int w = Long.numberOfTrailingZeros(unusual);
      out[at + w] = plan.toss(coin, counter + WORD_STEPS[w]);
    }
  }

  @Override
  public void siftUpper(long[] planes, int[] steps, int from, int to, long[] open, int at) {
    if (from >= to) {
      return;
    }
    for (int w = 0; w < BLOCK_WORDS; w += STRIP) {
      LongVector openA = LongVector.fromArray(SPECIES, open, at + w);
      LongVector openB = LongVector.fromArray(SPECIES, open, at + w + LANES);
      LongVector openC = FOUR ? LongVector.fromArray(SPECIES, open, at + w + 2 * LANES) : openA;
      LongVector openD = FOUR ? LongVector.fromArray(SPECIES, open, at + w + 3 * LANES) : openA;
      int i = from;
      do {
        LongVector a = openA;
        LongVector b = openB;
        LongVector c = openC;
        LongVector d = openD;
        for (int plane = steps[i++]; plane >= 0; plane = steps[i++]) {
          a = a.lanewise(AND, LongVector.fromArray(SPECIES, planes, plane + w));
          b = b.lanewise(AND, LongVector.fromArray(SPECIES, planes, plane + w + LANES));
          if (FOUR) {
            c = c.lanewise(AND, LongVector.fromArray(SPECIES, planes, plane + w + 2 * LANES));
            d = d.lanewise(AND, LongVector.fromArray(SPECIES, planes, plane + w + 3 * LANES));
          }
        }
        openA = openA.lanewise(XOR, a);
        openB = openB.lanewise(XOR, b);
        if (FOUR) {
          openC = openC.lanewise(XOR, c);
          openD = openD.lanewise(XOR, d);
        }
      } while (i < to);
      openA.intoArray(open, at + w);
      openB.intoArray(open, at + w + LANES);
      if (FOUR) {
        openC.intoArray(open, at + w + 2 * LANES);
        openD.intoArray(open, at + w + 3 * LANES);
      }
    }
  }

  @Override
  public void siftLower(long[] planes, int[] steps, int from, int to, long[] open, int at) {
    if (from >= to) {
      return;
    }
    for (int w = 0; w < BLOCK_WORDS; w += STRIP) {
      LongVector openA = LongVector.fromArray(SPECIES, open, at + w);
      LongVector openB = LongVector.fromArray(SPECIES, open, at + w + LANES);
      LongVector openC = FOUR ? LongVector.fromArray(SPECIES, open, at + w + 2 * LANES) : openA;
      LongVector openD = FOUR ? LongVector.fromArray(SPECIES, open, at + w + 3 * LANES) : openA;
      int i = from;
      do {
        LongVector a = LongVector.zero(SPECIES);
        LongVector b = a;
        LongVector c = a;
        LongVector d = a;
        for (int plane = steps[i++]; plane >= 0; plane = steps[i++]) {
          a = a.lanewise(OR, LongVector.fromArray(SPECIES, planes, plane + w));
          b = b.lanewise(OR, LongVector.fromArray(SPECIES, planes, plane + w + LANES));
          if (FOUR) {
            c = c.lanewise(OR, LongVector.fromArray(SPECIES, planes, plane + w + 2 * LANES));
            d = d.lanewise(OR, LongVector.fromArray(SPECIES, planes, plane + w + 3 * LANES));
          }
        }
        openA = openA.lanewise(AND, a);
        openB = openB.lanewise(AND, b);
        if (FOUR) {
          openC = openC.lanewise(AND, c);
          openD = openD.lanewise(AND, d);
        }
      } while (i < to);
      openA.intoArray(open, at + w);
      openB.intoArray(open, at + w + LANES);
      if (FOUR) {
        openC.intoArray(open, at + w + 2 * LANES);
        openD.intoArray(open, at + w + 3 * LANES);
      }
    }
  }

  @Override
  public int keepBlocked(long[] tile, RowLists lists, int[] chosen, int count) {
    if (!AlignedTile.pays(lists, count)) {
      return super.keepBlocked(tile, lists, chosen, count);
    }
    aligned.load(tile, lists.rowWords());
    return aligned.keepBlocked(lists, chosen, count);
  }

  @Override
  void idle(RowLists lists) {
    unblocked(WORD_STEPS, lists.rows, IDLE, 0);
    aligned.keepBlocked(lists, lists.rows, 0);
  }

  @Override
  long unblocked(long[] tile, int[] rows, int from, int to) {
    if (from == IDLE) {
      return 0;
    }
    long any = 0;
    for (int w = 0; w < BLOCK_WORDS; w += STRIP) {
      LongVector a = LongVector.fromArray(SPECIES, tile, w);
      LongVector b = LongVector.fromArray(SPECIES, tile, w + LANES);
      LongVector c = FOUR ? LongVector.fromArray(SPECIES, tile, w + 2 * LANES) : a;
      LongVector d = FOUR ? LongVector.fromArray(SPECIES, tile, w + 3 * LANES) : a;
      long unblocked;
      int i = from;
      do {
        for (int end = Math.min(to, i + ROWS_BETWEEN_CHECKS); i < end; i++) {
          int row = rows[i] + w;
          a = a.lanewise(OR, LongVector.fromArray(SPECIES, tile, row));
          b = b.lanewise(OR, LongVector.fromArray(SPECIES, tile, row + LANES));
          if (FOUR) {
            c = c.lanewise(OR, LongVector.fromArray(SPECIES, tile, row + 2 * LANES));
            d = d.lanewise(OR, LongVector.fromArray(SPECIES, tile, row + 3 * LANES));
          }
        }
        unblocked =
            (FOUR ? a.lanewise(AND, b).lanewise(AND, c.lanewise(AND, d)) : a.lanewise(AND, b))
                .compare(NE, -1L)
                .toLong();
      } while (i < to && unblocked != 0);
      any |= unblocked;
    }
    return any;
  }

  @Override
  void swapQuarters(long[] planes, int at, int half, long mask) {
    int distance = half * BLOCK_WORDS;
    for (int i = at; i < at + distance; i += LANES) {
      LongVector high = LongVector.fromArray(SPECIES, planes, i);
      LongVector low = LongVector.fromArray(SPECIES, planes, i + distance);
      LongVector difference = high.lanewise(LSHR, half).lanewise(XOR, low).and(mask);
      high.lanewise(XOR, difference.lanewise(LSHL, half)).intoArray(planes, i);
      low.lanewise(XOR, difference).intoArray(planes, i + distance);
    }
  }
}
