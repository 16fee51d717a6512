import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Backends;
import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.References;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.StateSpace;
import dev.rsr.kernels.Tally;
import dev.rsr.kernels.Verdict;

/** Classifies ten million samples against references that are already known. */
void main() {
  Distribution distribution = Distribution.binary(0.1, 0.2, 0.3);
  StateSpace space = distribution.space();

  References references = References.create(space);
  references.addLower(space.pack(0, 1, 1)); // Without the first component the system fails.
  references.addUpper(0, space.pack(1, 1, 0)); // With the first two it works.

  try (Backend backend = Backends.auto()) {
    Tally tally =
        backend.newKernel().count(SampleRange.of(distribution, 1, 10_000_000), references);
    for (Verdict verdict : Verdict.values()) {
      System.out.printf("%s %.2f%n", verdict, tally.count(0, verdict) / (double) tally.samples());
    }
  }
}
