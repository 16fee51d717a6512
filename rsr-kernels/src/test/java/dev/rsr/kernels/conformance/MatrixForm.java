package dev.rsr.kernels.conformance;

import dev.rsr.kernels.References;
import dev.rsr.kernels.StateSpace;
import dev.rsr.kernels.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The oracle: Algorithm 1 of Byun, Ryu and Song on flattened N x M matrices, beside the {@link
 * References} under test. A sample is one-hot, a reference is negated, and the two match when their
 * dot product is 0. It shares nothing with the kernels' encoding.
 */
final class MatrixForm {
  private final StateSpace space;
  private final int columns;
  private final References references;
  private final List<BitSet> negatedLower = new ArrayList<>();
  private final List<List<BitSet>> negatedUpper = new ArrayList<>();

  MatrixForm(StateSpace space, int groups) {
    this.space = space;
    columns = IntStream.range(0, space.components()).map(space::states).max().orElse(1);
    references = References.create(space, groups);
    for (int g = 0; g < groups; g++) {
      negatedUpper.add(new ArrayList<>());
    }
  }

  References references() {
    return references;
  }

  void addLower(int... states) {
    references.addLower(space.pack(states));
    negatedLower.add(negated(flatten(_ -> 0, n -> states[n])));
  }

  void addUpper(int group, int... states) {
    references.addUpper(group, space.pack(states));
    negatedUpper.get(group).add(negated(flatten(n -> states[n], _ -> columns - 1)));
  }

  Verdict classify(int[] states) {
    BitSet sample = flatten(n -> states[n], n -> states[n]);
    if (hasZeroProduct(sample, negatedLower)) {
      return Verdict.LOWER;
    }
    return negatedUpper.stream().allMatch(group -> hasZeroProduct(sample, group))
        ? Verdict.UPPER
        : Verdict.UNCLASSIFIED;
  }

  private static boolean hasZeroProduct(BitSet sample, List<BitSet> negatedReferences) {
    for (BitSet reference : negatedReferences) {
      if (!sample.intersects(reference)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the matrix whose row n has ones from one state to another, both included. */
  private BitSet flatten(IntUnaryOperator from, IntUnaryOperator to) {
    BitSet matrix = new BitSet(space.components() * columns);
    for (int n = 0; n < space.components(); n++) {
      matrix.set(n * columns + from.applyAsInt(n), n * columns + to.applyAsInt(n) + 1);
    }
    return matrix;
  }

  private BitSet negated(BitSet matrix) {
    matrix.flip(0, space.components() * columns);
    return matrix;
  }
}
