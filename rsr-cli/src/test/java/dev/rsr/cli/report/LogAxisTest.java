package dev.rsr.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class LogAxisTest {
  @Property(seed = "1")
  void everyValueLiesOnTheAxis(
      @ForAll @DoubleRange(min = -15, max = 8) double first,
      @ForAll @DoubleRange(min = -15, max = 8) double second) {
    double[] values = {Math.pow(10, first), Math.pow(10, second)};
    LogAxis axis = LogAxis.covering(DoubleStream.of(0, values[0], values[1]), 0, 100);

    assertThat(axis.ticks()).hasSizeBetween(2, 9).isSorted();
    for (double value : values) {
      assertThat(axis.at(value)).isBetween(-1e-9, 100 + 1e-9);
    }
  }
}
