package dev.rsr.engine.internal.search;

import dev.rsr.engine.Stop;
import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.execution.Work;
import dev.rsr.engine.internal.sampling.Streams;
import dev.rsr.kernels.References;
import dev.rsr.kernels.Verdict;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The search of a costly function, from Stage 2's own open samples. The plain estimate does not
 * depend on the references, so that adds no bias, and it shows what each reference has earned.
 */
final class CostlySearch implements PayingSearch {
  /** Pools settle about this many samples with a call, so a search must do better. */
  private static final double SAMPLES_PER_CALL = 8;

  /** Earnings are judged over this many searches. */
  private static final int WINDOW = 16;

  /** The share of crude Monte Carlo's calls that may be risked before anything is saved. */
  private static final double RISKED = 0.025;

  /** The least searches of a round, so that as many workers have work from the start. */
  private static final int LEAST_WIDTH = 16;

  private static final int MOST_HELD_WORDS = 1 << 18;
  private static final long MOST_SCANNED = 1 << 24;

  private record Earning(int searches, double calls, double samples) {}

  private final Stage stage;
  private final List<AtThreshold> thresholds;

  /** The searches so far were judged against this many samples. */
  private long horizon;

  CostlySearch(Stage stage, SearchOptions options) {
    this.stage = stage;
    thresholds =
        IntStream.range(0, stage.run().thresholds().size())
            .mapToObj(t -> new AtThreshold(t, new Searcher(stage, options, t)))
            .toList();
  }

  @Override
  public void payFor(long first, long samples) {
    if (samples >= 4 * horizon) {
      horizon = samples;
      // From the top down, since a sample above the top threshold needs none of the others.
      thresholds.reversed().forEach(threshold -> threshold.search(first, samples));
    }
  }

  private final class AtThreshold {
    private final int threshold;
    private final Searcher searcher;
    private final Deque<Earning> window = new ArrayDeque<>();

    /** Open samples, each of which stands for {@code scale} of Stage 2's. */
    private final List<Start> open = new ArrayList<>();

    private double scale;
    private double openShare = 1;

    AtThreshold(int threshold, Searcher searcher) {
      this.threshold = threshold;
      this.searcher = searcher;
    }

    void search(long first, long samples) {
      window.clear();
      double credit = RISKED * (double) samples / thresholds.size();
      int held = scan(first, samples);
      int scannedWith = stage.known().size(threshold);
      double call = Work.call(stage.system());
      while (pays(open.size() * scale)) {
        searcher.limitWork(credit * call);
        // Few samples do not repay a wide round, whose searches mostly settle the same ones.
        int repaid = (int) (open.size() * scale / SAMPLES_PER_CALL / callsPerSearch());
        int wanted = Math.min(Math.max(LEAST_WIDTH, searcher.naturalWidth()), repaid);
        int width = Math.min(searcher.affordable(wanted), open.size());
        if (width == 0) {
          break;
        }
        Earning earning = runRound(width);
        credit += (earning.samples / SAMPLES_PER_CALL) - earning.calls;
        if (scale > 1 && open.size() < held / 8) {
          held = scan(first, samples);
          scannedWith = stage.known().size(threshold);
        }
        stage.run().checkpointIfDue();
      }
      if (stage.known().size(threshold) > scannedWith) {
        scan(first, samples);
      }
      stage.run().threshold(threshold).stop = searcher.limitReached().orElse(Stop.MAX_EVALUATIONS);
      open.clear();
    }

    private double callsPerSearch() {
      double measured = searcher.typicalWork() / Work.call(stage.system());
      return measured > 0 ? Math.max(1, measured) : Math.sqrt(stage.system().space().levels()) * 4;
    }

    private boolean pays(double openSamples) {
      int searches = window.stream().mapToInt(Earning::searches).sum();
      double calls = window.stream().mapToDouble(Earning::calls).sum();
      double earned = window.stream().mapToDouble(Earning::samples).sum();
      return openSamples > SAMPLES_PER_CALL * callsPerSearch()
          && (searches < WINDOW || earned > SAMPLES_PER_CALL * calls);
    }

    private Earning runRound(int width) {
      List<Start> starts = List.copyOf(open.subList(0, width));
      open.subList(0, width).clear();
      long callsBefore = stage.meter().evaluations();
      int openBefore = open.size();
      List<Found> added = searcher.runRound(starts);
      // A cut above the lowest threshold leaves the state open, and so saves no call by itself.
      if (threshold > 0) {
        dropSettledBy(added.stream().filter(Found::isCut).toList());
      }
      int notCut = open.size();
      dropSettledBy(added);
      Earning earning =
          new Earning(
              width,
              (double) (stage.meter().evaluations() - callsBefore),
              width + (notCut - open.size()) * scale);
      openShare *= (open.size() + 1.0) / (openBefore + 1);
      window.add(earning);
      while (window.stream().skip(1).mapToInt(Earning::searches).sum() >= WINDOW) {
        window.remove();
      }
      stage.run().report(stage.meter(), threshold);
      return earning;
    }

    /** The workers wait meanwhile, so only a factored run asks all the references. */
    private void dropSettledBy(List<Found> added) {
      References all = stage.known().references(threshold);
      if (all.groups() > 1) {
        open.removeIf(
            sample ->
                added.stream().anyMatch(found -> found.covers(sample.row()))
                    && all.classify(sample.row()) != Verdict.UNCLASSIFIED);
      } else {
        added.forEach(found -> open.removeIf(sample -> found.covers(sample.row())));
      }
    }

    /** Collects open samples afresh, and returns their number. */
    private int scan(long first, long samples) {
      int wanted = Math.max(Long.SIZE, MOST_HELD_WORDS / (stage.system().space().words() + 3));
      long count =
          Math.min(Math.min(samples, MOST_SCANNED), Streams.wholeBlocks(wanted / openShare));
      open.clear();
      boolean belowTop = threshold < thresholds.size() - 1;
      long unclassified =
          new Scan(threshold, Streams.ESTIMATE, first, 0, wanted, belowTop).run(stage, count, open);
      openShare = (unclassified + 1.0) / count;
      scale = (double) samples / count * unclassified / Math.max(1, open.size());
      return open.size();
    }
  }
}
