package dev.rsr.kernels;

/** Receives, in order and on the calling thread, the samples that some threshold leaves open. */
@FunctionalInterface
public interface UnclassifiedSink {
  /**
   * Takes one sample. Both arrays are reused after the call.
   *
   * @param index the sample's place in its source, from 0
   * @param row the packed sample
   * @param verdicts its verdict at each threshold
   * @return whether further samples are wanted; counting goes on either way
   */
  boolean accept(long index, long[] row, Verdict[] verdicts);
}
