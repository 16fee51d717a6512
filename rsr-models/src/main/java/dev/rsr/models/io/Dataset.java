package dev.rsr.models.io;

import dev.rsr.engine.Components;
import dev.rsr.engine.SystemFunction;
import dev.rsr.models.Network;
import dev.rsr.models.io.formats.Contents;
import dev.rsr.models.io.formats.DatasetReader;
import dev.rsr.models.io.formats.DatasetWriter;
import dev.rsr.models.io.formats.SystemReader;
import dev.rsr.models.io.text.Json;
import dev.rsr.models.io.text.JsonValue;
import dev.rsr.models.io.text.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Components and their probabilities, with the network and the system if there are any.
 *
 * {@snippet :
 * Dataset dataset = Dataset.read(Path.of("examples/graph2"));
 * Result result = Analysis.of(dataset.components(), dataset.system().function()).analyze();
 * }
 *
 * <p>Every method throws {@link InputException} for input that it cannot use.
 */
public final class Dataset {
  private final Contents contents;
  private final ReadOptions options;
  private final List<String> warnings;

  Dataset(Contents contents, ReadOptions options, List<String> warnings) {
    this.contents = contents;
    this.options = options;
    this.warnings = List.copyOf(warnings);
  }

  /** Reads a folder of JSON files, or one CSV, GraphML, GML or JSON file. */
  public static Dataset read(Path path) {
    return read(path, ReadOptions.defaults());
  }

  /** As {@link #read(Path)}, with what the files do not say for themselves. */
  public static Dataset read(Path path, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    Contents contents = new DatasetReader(options, warnings::add).read(path);
    return new Dataset(contents, options, warnings);
  }

  /** Returns the components, in the order of their file. */
  public Components components() {
    return contents.probabilities().components();
  }

  /** Returns the network, unless the dataset has probabilities alone. */
  public Optional<Network> network() {
    return Optional.ofNullable(contents.network());
  }

  /** Returns what the reader had to assume or leave out, as messages for the user. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the dataset's own system, from its {@code system.json}. */
  public DescribedSystem system() {
    Supplier<JsonValue> own = contents.system();
    if (own == null) {
      throw contents
          .source()
          .error(
              "the dataset has no system.json; say what the system is with --connect A,B,"
                  + " --connect all, --system or --simulator");
    }
    return described(own.get());
  }

  /** Returns the system that a JSON file describes. */
  public DescribedSystem system(Path file) {
    // A misread name in this file matches no node and is refused, so its warnings add nothing.
    return described(new DatasetReader(options, _ -> {}).json(file));
  }

  /** Returns the system that JSON text describes. */
  public DescribedSystem parseSystem(String json) {
    return described(Json.parse(json, Place.of("--system")));
  }

  /**
   * Returns the system that works when the first terminal reaches all the others, or, with no
   * terminals, when every node reaches every other.
   */
  public DescribedSystem connectivity(List<String> terminals) {
    return described(SystemReader.connectivity(terminals, Place.of("--connect")));
  }

  /**
   * Writes the dataset as a folder of JSON files: all of them, or none.
   *
   * @throws InputException if the folder holds a dataset's file with other content
   * @throws java.io.UncheckedIOException if writing fails
   */
  public void write(Path folder) {
    DatasetWriter.write(contents, folder);
  }

  private DescribedSystem described(JsonValue description) {
    SystemReader reader = new SystemReader(contents);
    SystemFunction function = reader.read(description);
    return new DescribedSystem(function, reader.namedNodes(), description.toJson());
  }
}
