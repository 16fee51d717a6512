package dev.rsr.models.io.formats;

import dev.rsr.models.io.ReadOptions;
import dev.rsr.models.io.formats.Elements.Element;
import dev.rsr.models.io.text.Json;
import dev.rsr.models.io.text.JsonValue;
import dev.rsr.models.io.text.JsonValue.Kind;
import dev.rsr.models.io.text.Place;
import dev.rsr.models.io.text.TextFiles;
import dev.rsr.models.io.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out what kind of dataset a path is, and puts its parts together. */
public final class DatasetReader {
  static final String NODES = "nodes.json";
  static final String EDGES = "edges.json";
  static final String PROBS = "probs.json";
  static final String SYSTEM = "system.json";
  static final List<String> FILES = List.of(NODES, EDGES, PROBS, SYSTEM);

  private static final Pattern GML_GRAPH = Pattern.compile("(?m)^[ \\t]*+graph\\s*+\\[");

  private final ReadOptions options;
  private final Consumer<String> warnings;
  private final TextFiles files;

  public DatasetReader(ReadOptions options, Consumer<String> warnings) {
    this.options = options;
    this.warnings = warnings;
    files = new TextFiles(options, warnings);
  }

  public Contents read(Path path) {
    try {
      return Files.isDirectory(path) ? folder(path) : file(path);
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  public JsonValue json(Path file) {
    return Json.parse(files.read(file), Place.of(file));
  }

  private Contents folder(Path folder) throws IOException {
    List<String> present;
    try (Stream<Path> listing = Files.list(folder)) {
      present = listing.map(file -> file.getFileName().toString()).sorted().toList();
    }
    Optional<Path> nodes = member(folder, NODES, present);
    Optional<Path> edges = member(folder, EDGES, present);
    Optional<Path> probs = options.probabilities().or(() -> member(folder, PROBS, present));
    Supplier<JsonValue> system =
        member(folder, SYSTEM, present)
            .<Supplier<JsonValue>>map(file -> () -> json(file))
            .orElse(null);
    if (edges.isPresent()) {
      ListedGraph graph = JsonGraph.read(nodes.map(this::json).orElse(null), json(edges.get()));
      if (probs.isEmpty() && !hasOwnProbabilities(graph)) {
        throw Place.of(folder.resolve(PROBS))
            .error("no such file; add it, or give --probs FILE or --failure P");
      }
      return network(Place.of(folder), graph, probs, system);
    }
    if (nodes.isPresent()) {
      throw Place.of(folder.resolve(EDGES)).error("no such file, although there is a " + NODES);
    }
    if (probs.isEmpty()) {
      throw Place.of(folder)
          .error(
              "the folder has neither edges.json nor probs.json; for CSV, GraphML or GML, name the"
                  + " file itself");
    }
    return new Contents(Place.of(folder), probabilities(probs.get()), null, system);
  }

  /** Ignores case, so that a folder reads the same on every operating system. */
  private static Optional<Path> member(Path folder, String name, List<String> present) {
    return Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)
        ? Optional.of(folder.resolve(name))
        : present.stream().filter(name::equalsIgnoreCase).findFirst().map(folder::resolve);
  }

  private boolean hasOwnProbabilities(ListedGraph graph) {
    return setsFailures()
        || graph.edges().columns().stream()
            .anyMatch(
                c ->
                    Stream.of(Role.FAILURE, Role.SURVIVAL, Role.UNCLEAR)
                        .anyMatch(r -> r.matches(c)));
  }

  private boolean setsFailures() {
    return options.failure().isPresent()
        || options.failureColumn().isPresent()
        || options.survivalColumn().isPresent();
  }

  private Contents file(Path file) throws IOException {
    Place source = Place.of(file);
    String text = files.read(file);
    ListedGraph graph;
    switch (formatOf(file, text)) {
      case "graphml" -> graph = GraphMlGraph.read(text, source, warnings);
      case "gml" -> graph = GmlGraph.read(text, source, warnings);
      case "json" -> {
        JsonValue root = Json.parse(text, source);
        if (holdsProbabilities(root)) {
          return new Contents(
              source,
              options.probabilities().map(this::probabilities).orElseGet(() -> probabilities(root)),
              null,
              null);
        }
        graph = JsonGraph.read(null, root);
      }
      default -> graph = CsvGraph.read(text, source, options, warnings);
    }
    return network(source, graph, options.probabilities(), null);
  }

  /** Goes by the extension, and by the content where there is no telling one, as for a pipe. */
  private static String formatOf(Path file, String text) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String extension = name.substring(name.lastIndexOf('.') + 1);
    if (List.of("csv", "tsv", "json", "graphml", "gml").contains(extension)) {
      return extension;
    }
    return switch (text.stripLeading().charAt(0)) {
      case '<' -> "graphml";
      case '{', '[' -> "json";
      default -> GML_GRAPH.matcher(text).find() ? "gml" : "csv";
    };
  }

  private static boolean holdsProbabilities(JsonValue root) {
    Collection<JsonValue> entries =
        root.kind() == Kind.LIST ? root.items() : root.fields().values();
    return entries.stream()
        .filter(entry -> entry.kind() == Kind.OBJECT)
        .map(JsonValue::fields)
        .anyMatch(fields -> Stream.of("0", "1", "probs").anyMatch(fields::containsKey));
  }

  private Contents network(
      Place source, ListedGraph graph, Optional<Path> probs, @Nullable Supplier<JsonValue> system) {
    Elements elements = new Elements(graph, options, warnings);
    Probabilities probabilities;
    if (probs.isPresent()) {
      probabilities = probabilities(probs.get());
      warnOfSharedNames(elements, probabilities);
    } else {
      probabilities = FailureColumns.read(graph, elements, options, warnings);
    }
    return new Contents(source, probabilities, elements.toNetwork(probabilities), system);
  }

  private Probabilities probabilities(Path file) {
    return probabilities(json(file));
  }

  private Probabilities probabilities(JsonValue root) {
    Probabilities probabilities = ProbabilityFile.read(root);
    if (setsFailures()) {
      warnings.accept(
          probabilities
              .source()
              .warning(
                  "this file gives the probabilities, so --failure, --failure-column and"
                      + " --survival-column are not used"));
    }
    return probabilities;
  }

  private void warnOfSharedNames(Elements elements, Probabilities probabilities) {
    for (Element edge : elements.edges()) {
      if (!edge.attributes().containsKey(Elements.COMPONENT)
          && elements.hasNode(edge.name())
          && probabilities.components().indexOf(edge.name()) >= 0) {
        warnings.accept(
            edge.place()
                .warning(
                    "a node is also called %s, so it fails with this edge unless it has a comp_id"
                        .formatted(Words.quote(edge.name()))));
        return;
      }
    }
  }
}
