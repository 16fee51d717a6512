package dev.rsr.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "1, 1",
    "0.1500199, 0.150020",
    "0.002500609, 0.002501",
    "3.14159e-7, 3.142e-7",
    "1e-10, 1.000e-10",
    "0.99999968584, 0.9999996858"
  })
  void aProbabilityIsNeverRoundedToZeroOrOne(double value, String expected) {
    assertThat(Format.probability(value)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "0.0123, 0.012",
    "-0.000456, -4.6e-4",
    "1234.5, 1235",
    "2.5e10, 2.5e10",
    "NaN, unknown",
    "Infinity, infinite"
  })
  void aRoughFigureKeepsTwoDigits(double value, String expected) {
    assertThat(Format.rough(value)).isEqualTo(expected);
  }
}
