package dev.rsr.kernels.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WarmUpTest {
  @ParameterizedTest
  @EnumSource
  void eachLoopEndsUpCompiled(Rehearsal.Part part) {
    assumeTrue(CpuBackend.fastest().name().equals("vector"));
    WarmUp warmUp = new Rehearsal(part);
    assertThat(warmUp.isWarmAfter(1)).isFalse();
    warmUp.run();
    assertThat(warmUp.isWarmAfter(1)).isTrue();
  }

  @Test
  void loopsThatCannotRunAreNeverUsed() {
    WarmUp warmUp =
        new WarmUp() {
          @Override
          protected void rehearse() {
            throw new NoSuchMethodError();
          }
        };
    warmUp.run();
    assertThat(warmUp.isWarmAfter(1)).isFalse();
  }
}
