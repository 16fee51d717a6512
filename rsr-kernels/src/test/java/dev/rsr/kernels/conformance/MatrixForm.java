package dev.rsr.kernels.conformance;

import dev.rsr.kernels.References;
import dev.rsr.kernels.StateSpace;
import dev.rsr.kernels.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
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
    negatedLower.add(negated(flatten(at -> at % columns <= states[at / columns])));
  }

  void addUpper(int group, int... states) {
    references.addUpper(group, space.pack(states));
    negatedUpper.get(group).add(negated(flatten(at -> at % columns >= states[at / columns])));
  }

  Verdict classify(int[] states) {
    BitSet sample = flatten(at -> at % columns == states[at / columns]);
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

  private BitSet flatten(IntPredicate entry) {
    BitSet matrix = new BitSet();
    for (int at = 0; at < space.components() * columns; at++) {
      if (entry.test(at)) {
        matrix.set(at);
      }
    }
    return matrix;
  }

  private BitSet negated(BitSet matrix) {
    matrix.flip(0, space.components() * columns);
    return matrix;
  }
}
