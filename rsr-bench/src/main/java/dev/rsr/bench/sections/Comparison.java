package dev.rsr.bench.sections;

import dev.rsr.bench.report.Figures;
import dev.rsr.bench.report.Table;
import dev.rsr.bench.workload.Model;

/** A table of trials beside the paper's figures for the same system. */
final class Comparison {
  static final String METHOD =
      "Each row of ours is one run with seed 1 on all cores, in a fresh JVM with a heap of "
          + Trial.HEAP_MEGABYTES
          + " MB, so times include JIT compilation. Stage 2 takes 1e6 samples, which also give the"
          + " unclassified share. **The paper's rows come from other hardware**, and from Python:"
          + " the desktop is a Core i9 with an NVIDIA T400, the cluster 24 Xeon cores with two"
          + " V100s.";

  /** A column of the paper's tables, in its units. NaN is a figure that it does not give. */
  record Published(
      String machine,
      int references,
      double gigabytes,
      double searchHours,
      double unclassified,
      double estimateSeconds,
      double failure) {}

  private final Table table =
      new Table(
          "system",
          "run",
          "R",
          "unclassified",
          "Stage 1, s",
          "Stage 2, s",
          "peak RSS, GB",
          "P(S=0)",
          "exact");

  void add(String system, Published paper) {
    table.row(
        system,
        "paper, " + paper.machine,
        paper.references,
        Figures.scientific(paper.unclassified),
        paper.searchHours * 3600,
        paper.estimateSeconds,
        paper.gigabytes,
        Double.isNaN(paper.failure) ? Figures.NONE : Figures.scientific(paper.failure),
        Figures.scientific(Model.exactFailure(system), 4));
  }

  void add(String system, String run, Trial.Outcome ours) {
    table.row(
        system,
        run,
        ours.references(),
        Figures.scientific(ours.unclassified()),
        ours.searchSeconds(),
        ours.estimateSeconds(),
        ours.gigabytes(),
        Figures.scientific(ours.failure().probability(), 4),
        Figures.scientific(Model.exactFailure(system), 4));
  }

  Table table() {
    return table;
  }
}
