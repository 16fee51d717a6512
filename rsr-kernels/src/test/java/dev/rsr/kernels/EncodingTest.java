package dev.rsr.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class EncodingTest {
  private final StateSpace space = StateSpace.of(2, 4, 1, 3);

  @Test
  void aLevelSaysThatTheStateIsAboveIt() {
    assertThat(space.pack(1, 2, 0, 1)).containsExactly(0b01_011_1);
    assertThat(space.unpack(new long[] {0b11_001_0})).containsExactly(0, 1, 0, 2);
  }

  @Test
  void statesAndRowsOutsideTheSpaceAreRefused() {
    References references = References.create(space);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> space.pack(0, 4, 0, 0))
        .withMessage("component 1 has states 0 to 3, not 4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> references.addLower(new long[] {0b100}))
        .withMessageContaining("level 2 without");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> references.addUpper(0, new long[] {1 << 6}))
        .withMessageContaining("beyond level 5");
    assertThat(references.lowerCount() + references.upperCount()).isZero();
  }

  @Test
  void badProbabilitiesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.binary(0.1, Double.NaN))
        .withMessageContaining("component 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.independent(new double[][] {{0.5, 0.25}}))
        .withMessageContaining("sum to 0.75");
  }
}
