package dev.rsr.models.io;

import static dev.rsr.models.io.Fixtures.assertRefused;
import static dev.rsr.models.io.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rsr.engine.Components;
import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleFilesTest {
  private final Components components =
      Components.of(
          List.of("pump", "main valve"),
          Distribution.independent(new double[][] {{0.5, 0.5}, {0.5, 0.25, 0.25}}));

  @TempDir Path folder;

  @Test
  void matchesColumnsByNameAndKeepsEveryRow() {
    SplittableRandom random = new SplittableRandom(1);
    int[][] states = new int[5000][];
    StringBuilder csv = new StringBuilder("\ufeffRun 7\r\n\r\n;Main Valve;pump\r\n");
    for (int i = 0; i < states.length; i++) {
      states[i] = new int[] {random.nextInt(2), random.nextInt(3)};
      csv.append(i + ";" + states[i][1] + ",0;" + states[i][0] + "\r\n");
    }
    Samples samples = SampleFiles.read(write(folder, "s.csv", csv.toString()), components);
    assertThat(samples.count()).isEqualTo(states.length);
    for (int i = 0; i < states.length; i++) {
      assertThat(components.space().unpack(samples.row(i))).isEqualTo(states[i]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pump,main valve/1,2/2,2      | line 3, 'pump': expected a state from 0 to 1, found '2'
          pump,main valve/1,0.5        | line 2, 'main valve'
          pump,main valve/1            | found ''
          pump,main vlave/1,1          | is 'main vlave' meant
          pump,Pump,main valve/1,1,1   | two columns are for 'pump'
          pump,main valve,weight/1,1,3 | all samples count alike
          pump,main valve,Prob./1,1,1  | all samples count alike
          pump,main valve,rel_freq/1,1 | all samples count alike
          pump,main valve,IS weight    | all samples count alike
          pump,main valve              | no samples
          1,1/0,2                      | none for 'pump', 'main valve'
          ``                           | empty
          """)
  void namesTheCell(String csv, String message) {
    Path file = write(folder, "s.csv", csv.replace('/', '\n'));
    assertRefused(() -> SampleFiles.read(file, components), "s.csv", message);
  }
}
