package dev.rsr.models.io;

import static dev.rsr.models.io.Fixtures.INPUTS;
import static dev.rsr.models.io.Fixtures.sample;
import static dev.rsr.models.io.Fixtures.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rsr.engine.Components;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a file is damaged, reading it gives a result or a one-line input error. */
class MutationTest {
  private static final int TRIES = Integer.getInteger("rsr.mutations", 200);
  private static final Pattern TOKEN = Pattern.compile("\"[^\"\n]*\"|[\\w.]+|<[^<>]*>");
  private static final List<String> SPLINTERS =
      List.of(
          ("null NaN -Infinity 1e999 1e-999 -1 0 2 2147483648 1,234 5% \"\" [] {} [[1]] true \" ' , ;"
                  + " \t \n \r # [ ] { } < > & &#0; &#99999999; \\ \\ud800 \0 \u00ff \u00ef\u00bb\u00bf"
                  + " id from comp_id directed sys <node/> <default>1</default> <graph/>")
              .split(" "));
  private static final Map<String, String> FILES =
      Map.of(
          "edges.json",
          sample("water/edges.json"),
          "probs.json",
          sample("water/probs.json"),
          "system.json",
          "{\"type\": \"series\", \"systems\": [{\"type\": \"k-out-of-n\", \"k\": [2, 5]}, "
              + sample("water/system.json")
              + ", {\"type\": \"edge-connectivity\", \"levels\": 2}]}",
          "nodes.json",
          "{\"Reservoir\": {\"x\": 0, \"y\": 1.5}, \"Pump house\": {\"capacity\": 1000},"
              + " \"Old town\": {\"comp_id\": \"cross\"}, \"Mühlbach\": {}, \"Hospital\": {}}",
          "refs_low_0.json",
          "[{\"intake\": [\"<=\", 0], \"sys\": [\"<=\", 0]},"
              + " {\"north\": [\"<=\", 0], \"south\": [\"<=\", 0]}]",
          "refs_up_1.json",
          "[{\"intake\": [\">=\", 1], \"north\": [\">=\", 1], \"hill\": [\">=\", 1]}]");

  private final Components components = Dataset.read(INPUTS.resolve("water")).components();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"water.csv", "water.graphml", "water.gml", "earthquake.json"})
  void aSingleFile(String name) throws IOException {
    Path system = write(folder, "system.json", sample("water/system.json"));
    mutate(
        name,
        sample(name),
        file -> {
          Dataset dataset = Dataset.read(file);
          if (dataset.network().isPresent()) {
            dataset.system(system);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"nodes.json", "edges.json", "probs.json", "system.json"})
  void aFileOfAFolder(String name) throws IOException {
    FILES.forEach((file, text) -> write(folder, file, text));
    mutate(name, FILES.get(name), _ -> Dataset.read(folder).system());
  }

  @ParameterizedTest
  @ValueSource(strings = {"refs_low_0.json", "refs_up_1.json"})
  void references(String name) throws IOException {
    FILES.forEach((file, text) -> write(folder, file, text));
    mutate(name, FILES.get(name), _ -> ReferenceFiles.read(folder, components));
  }

  @ParameterizedTest
  @ValueSource(strings = "samples.csv")
  void samples(String name) throws IOException {
    mutate(name, sample(name), file -> SampleFiles.read(file, components));
  }

  private void mutate(String name, String original, Consumer<Path> reader) throws IOException {
    Path file = write(folder, name, original);
    reader.accept(file);
    int refused = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      Random random = new Random(seed * 0x9e3779b97f4a7c15L);
      // One character for each byte, so that edits can also break the encoding.
      String bytes = new String(original.getBytes(UTF_8), ISO_8859_1);
      for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
        bytes = edited(bytes, random);
      }
      // Some file systems wait for the disk when a file is truncated.
      Files.delete(file);
      Files.writeString(file, bytes, ISO_8859_1);
      try {
        reader.accept(file);
      } catch (InputException e) {
        refused++;
        assertThat(e.getMessage())
            .as("seed %d", seed)
            .startsWith(folder.toString())
            .doesNotContain("\n", "\0", "Exception", "`Json");
      } catch (RuntimeException crash) {
        throw new AssertionError("seed " + seed + " gave:\n" + bytes, crash);
      }
    }
    // Both outcomes occur, so the edits reach beyond the syntax.
    assertThat(refused).isStrictlyBetween(0, TRIES);
  }

  private static String edited(String text, Random random) {
    int start = random.nextInt(text.length());
    int end = Math.min(text.length(), start + random.nextInt(12));
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    String other = "";
    if (!tokens.isEmpty() && random.nextInt(3) > 0) {
      MatchResult token = tokens.get(random.nextInt(tokens.size()));
      start = token.start();
      end = token.end();
      other = tokens.get(random.nextInt(tokens.size())).group();
    }
    String before = text.substring(0, start);
    String after = text.substring(end);
    return switch (random.nextInt(10)) {
      case 0 -> before;
      case 1 -> before + after;
      case 2 -> before + (char) random.nextInt(256) + after;
      case 3 -> text.substring(0, end) + text.substring(start);
      case 4, 5, 6 -> before + other + after;
      default -> before + SPLINTERS.get(random.nextInt(SPLINTERS.size())) + after;
    };
  }
}
