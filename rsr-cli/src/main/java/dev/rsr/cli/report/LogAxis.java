package dev.rsr.cli.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A logarithmic axis that begins and ends at a round number.
 *
 * @param ticks at least two values, ascending
 * @param from the pixel of the first tick
 * @param to the pixel of the last tick
 */
record LogAxis(List<Double> ticks, double from, double to) {
  private static final int MOST_STEPS = 7;

  /** Returns the axis for the positive ones among the values. */
  static LogAxis covering(DoubleStream values, double from, double to) {
    DoubleSummaryStatistics range = values.filter(value -> value > 0).summaryStatistics();
    double least = range.getCount() == 0 ? 1 : range.getMin();
    double most = range.getCount() == 0 ? 1 : range.getMax();
    int first = (int) Math.floor(Math.log10(least)) - 1;
    int last = (int) Math.ceil(Math.log10(most));
    int step = Math.ceilDiv(last - first, MOST_STEPS);
    double[] multiples = most / least < 50 ? new double[] {1, 2, 5} : new double[] {1};
    List<Double> round =
        IntStream.iterate(last, decade -> decade > first - step, decade -> decade - step)
            .mapToDouble(decade -> Math.pow(10, decade))
            .flatMap(power -> DoubleStream.of(multiples).map(multiple -> multiple * power))
            .sorted()
            .boxed()
            .toList();
    int end = (int) round.stream().filter(tick -> tick < most).count();
    int start = (int) round.stream().filter(tick -> tick <= least).count() - 1;
    end = Math.min(end, round.size() - 1);
    return new LogAxis(round.subList(Math.min(start, end - 1), end + 1), from, to);
  }

  double at(double value) {
    double first = ticks.getFirst();
    return from + (to - from) * Math.log(value / first) / Math.log(ticks.getLast() / first);
  }
}
