package dev.rsr.models.io;

import static dev.rsr.models.io.Fixtures.INPUTS;
import static dev.rsr.models.io.Fixtures.assertRefused;
import static dev.rsr.models.io.Fixtures.meaning;
import static dev.rsr.models.io.Fixtures.namesIn;
import static dev.rsr.models.io.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rsr.models.io.text.FolderWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetWriteTest {
  private final Dataset grid = Generators.grid(2, 2, 0.1);

  @TempDir Path folder;

  @Test
  void aMixtureAndOddNamesComeBack() {
    String csv = Fixtures.sample("water.csv").replace("Hospital", "\"a\\\"\"b\"");
    ReadOptions options = ReadOptions.defaults().probabilities(INPUTS.resolve("earthquake.json"));
    Dataset dataset = Dataset.read(write(folder, "water.csv", csv), options);
    dataset.write(folder.resolve("new/copy"));
    Dataset copy = Dataset.read(folder.resolve("new/copy"));
    assertThat(meaning(copy, "note", "capacity")).isEqualTo(meaning(dataset, "note", "capacity"));
    assertThat(copy.components().distribution().orElseThrow().weight(1)).isEqualTo(0.02);
  }

  @Test
  void writingTwiceChangesNothingAndOtherFilesStay() throws IOException {
    write(folder, "notes.txt", "mine");
    grid.write(folder);
    grid.write(folder);
    assertThat(namesIn(folder))
        .containsExactly("edges.json", "nodes.json", "notes.txt", "probs.json", "system.json");
  }

  @Test
  void oneDifferentFileStopsThemAll() throws IOException {
    Path mine = write(folder, "system.json", "mine");
    assertRefused(() -> grid.write(folder), "system.json", "nothing was written");
    assertRefused(() -> Dataset.read(INPUTS.resolve("water.csv")).write(folder), "system.json");
    assertRefused(() -> grid.write(mine), "a folder is needed");
    assertThat(namesIn(folder)).containsExactly("system.json");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aFailedWriteLeavesNothing() {
    Map<String, FolderWriter.Content> files = new LinkedHashMap<>();
    files.put("first", out -> out.write("fine"));
    files.put(
        "second",
        _ -> {
          throw new IOException("No space left on device");
        });
    assertThatThrownBy(() -> FolderWriter.write(folder, files, _ -> false))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll(folder.toString(), "No space");
    assertThat(folder).isEmptyDirectory();
  }
}
