package dev.rsr.bench.sections;

import dev.rsr.bench.harness.Effort;
import dev.rsr.bench.harness.Jmh;
import dev.rsr.bench.jmh.Classifying;
import dev.rsr.bench.jmh.RowMajorBaseline;
import dev.rsr.bench.jmh.Sampling;
import dev.rsr.bench.jmh.StageTwo;
import dev.rsr.bench.report.Figures;
import dev.rsr.bench.workload.Source;
import dev.rsr.bench.workload.Workload;
import dev.rsr.kernels.Backends;
import dev.rsr.kernels.Tally;
import dev.rsr.kernels.Verdict;
import dev.rsr.kernels.internal.cpu.Layout;
import java.util.Map;

/** A workload with its samples. Every time here is in nanoseconds a sample. */
record Point(Workload workload, Source source, int samples) {
  /** The CPU kernels' largest batch. */
  private static final int USUAL_SAMPLES = 1 << 18;

  private static final long MOST_STORED_BITS = 1L << 30;

  /** Methods whose time grows with samples times references get this product, if they can. */
  private static final long SLICED_PAIRS = 1L << 28;

  private static final long ROW_MAJOR_PAIRS = 1L << 30;

  /** Below this, tiles are many times slower than slices. */
  private static final int FEW_REFERENCES = 1000;

  /** Returns stored samples, fewer than usual where they would fill too much memory. */
  static Point stored(Workload workload) {
    long fitting = MOST_STORED_BITS / workload.model().components().space().levels();
    long samples = Math.min(USUAL_SAMPLES, Long.highestOneBit(fitting));
    return new Point(workload, Source.STORED, Effort.orInSmoke((int) samples, 2048));
  }

  /** Returns samples that are drawn within the timed work. */
  static Point drawn(Workload workload, int samples) {
    return new Point(workload, Source.DRAWN, Effort.orInSmoke(samples, 2048));
  }

  Point withSamples(int count) {
    return new Point(workload, source, count);
  }

  /** Returns the share of these samples that the references classify. */
  String classified() {
    Tally tally =
        Backends.auto().newKernel().count(source.samples(workload, samples), workload.references());
    return Figures.percent(1 - (double) tally.count(0, Verdict.UNCLASSIFIED) / samples);
  }

  double sampling(Jmh jmh, String backend) {
    return time(jmh, Sampling.class, Map.of("backend", backend));
  }

  double classifying(Jmh jmh, String backend) {
    return time(jmh, Classifying.class, Map.of("backend", backend, "source", source));
  }

  double classifying(Jmh jmh, Layout layout) {
    Point point =
        switch (layout) {
          case AUTO -> this;
          case SLICED -> shortened(SLICED_PAIRS, 2048);
          case TILED ->
              workload.size() < FEW_REFERENCES && samples > 1 << 16
                  ? withSamples(samples / 8)
                  : this;
        };
    return point.time(jmh, Classifying.class, Map.of("layout", layout, "source", source));
  }

  /** Most of its time goes to the few open samples, so there must be enough of those. */
  double rowMajor(Jmh jmh) {
    return shortened(ROW_MAJOR_PAIRS, source == Source.UNMATCHED ? 2048 : 1 << 16)
        .time(jmh, RowMajorBaseline.class, Map.of("source", source));
  }

  double stageTwo(Jmh jmh, int threads) {
    return time(jmh, StageTwo.class, Map.of("threads", threads));
  }

  double time(Jmh jmh, Class<?> benchmark, Map<String, ?> parameters) {
    return jmh.nanos(benchmark, with(parameters)) / samples;
  }

  Map<String, Object> with(Map<String, ?> parameters) {
    Map<String, Object> all = workload.with(parameters);
    all.put("samples", samples);
    return all;
  }

  private Point shortened(long pairs, int leastSamples) {
    if (workload.size() < Workload.USUAL_LIMIT) {
      return this;
    }
    long affordable = Math.max(leastSamples, Long.highestOneBit(pairs / workload.size()));
    return withSamples((int) Math.min(samples, affordable));
  }
}
