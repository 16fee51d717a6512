package dev.rsr.bench.jmh;

import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.References;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Appends all of a workload's references, one by one, to an empty set. */
public class Insertion extends Operation {
  @Override
  LongSupplier prepare(Workload workload) {
    return new Rows(workload.references())::insert;
  }

  /** The packed rows of flat references. */
  private static final class Rows {
    private final References source;
    private final List<long[]> lower;
    private final List<long[]> upper;

    Rows(References source) {
      this.source = source;
      lower = IntStream.range(0, source.lowerCount()).mapToObj(source::lower).toList();
      upper = IntStream.range(0, source.upperCount()).mapToObj(i -> source.upper(0, i)).toList();
    }

    long insert() {
      References references = References.create(source.space());
      lower.forEach(references::addLower);
      upper.forEach(row -> references.addUpper(0, row));
      return references.upperCount();
    }
  }
}
