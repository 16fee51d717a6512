package dev.rsr.models.io.formats;

import dev.rsr.models.Network;
import dev.rsr.models.internal.Attributes;
import dev.rsr.models.io.ReadOptions;
import dev.rsr.models.io.formats.Listing.Cell;
import dev.rsr.models.io.formats.Listing.Entry;
import dev.rsr.models.io.text.Limit;
import dev.rsr.models.io.text.Numbers;
import dev.rsr.models.io.text.Place;
import dev.rsr.models.io.text.Words;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A listed graph's nodes and edges, named and checked, on their way to a {@link Network}. */
final class Elements {
  static final String COMPONENT = Attributes.COMPONENT;

  // Spreadsheets translate TRUE and FALSE when they save.
  private static final Set<String> YES =
      Set.of("true 1 1.0 t yes y directed oneway forward wahr vrai verdadero vero".split(" "));
  private static final Set<String> NO =
      Set.of(
          "false 0 0.0 f no n undirected twoway both bidirectional falsch faux falso".split(" "));
  private static final Pattern NUMERAL = Pattern.compile("-?[0-9.]+");
  private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=\\d)[.,]0+$");
  private static final List<String> OPTIONAL_FIELDS = List.of("directed", "capacity", COMPONENT);

  /** A node or an edge, with the cells that it came from. Its attributes may still change. */
  record Element(
      Place place, String name, Map<String, Cell> cells, Map<String, Object> attributes) {
    /** Returns the name of the component that it depends on, if there is one of that name. */
    String component() {
      return attributes.getOrDefault(COMPONENT, name).toString();
    }
  }

  private record Link(Element edge, String from, String to, boolean directed) {}

  private final Numbers numbers;
  private final Consumer<String> warnings;
  private final Map<String, Element> nodes = new LinkedHashMap<>();
  private final Map<String, Element> edges = new LinkedHashMap<>();
  private final List<Link> links;

  Elements(ListedGraph graph, ReadOptions options, Consumer<String> warnings) {
    numbers = graph.numbers();
    this.warnings = warnings;
    Listing listedNodes = graph.nodes();
    if (listedNodes != null) {
      readNodes(listedNodes);
    }
    links = readEdges(graph.edges(), options, listedNodes);
    if (listedNodes == null) {
      warnOfTwins();
    }
    warnOfMirroring(graph.edges().place());
  }

  Collection<Element> nodes() {
    return nodes.values();
  }

  Collection<Element> edges() {
    return edges.values();
  }

  boolean hasNode(String name) {
    return nodes.containsKey(name);
  }

  Network toNetwork(Probabilities probabilities) {
    Network.Builder builder = Network.builder();
    for (Element node : nodes.values()) {
      node.place().blame(() -> builder.node(node.name(), node.attributes()));
    }
    for (Link link : links) {
      Element edge = link.edge();
      edge.place()
          .blame(
              () ->
                  builder.edge(
                      edge.name(), link.from(), link.to(), link.directed(), edge.attributes()));
    }
    return probabilities
        .source()
        .blame(
            () -> {
              probabilities.capacityRatios().forEach(builder::capacityRatios);
              return builder.build();
            });
  }

  private void readNodes(Listing listing) {
    Limit.NODES.check(listing.entries().size(), listing.place());
    warnOfSlips(listing);
    for (Entry entry : listing.entries()) {
      String name = nameOf(entry);
      if (name == null) {
        throw entry.place().error("the node has no 'id'");
      }
      add(nodes, element(entry, name, List.of()), "node");
    }
  }

  private List<Link> readEdges(Listing listing, ReadOptions options, @Nullable Listing known) {
    if (listing.entries().isEmpty()) {
      throw listing.place().error("there are no edges");
    }
    Limit.EDGES.check(listing.entries().size(), listing.place());
    warnOfSlips(listing);
    String from = Role.FROM.require(listing.columns(), options.fromColumn(), listing.place());
    String to = Role.TO.require(listing.columns(), options.toColumn(), listing.place());
    if (from.equals(to)) {
      throw listing.place().error(Words.quote(from) + " cannot hold both ends of the edges");
    }
    List<String> structure = List.of(from, to, "directed");
    return listing.entries().stream()
        .map(
            entry -> {
              String name = nameOf(entry);
              Element edge =
                  element(entry, name == null ? "e" + (edges.size() + 1) : name, structure);
              add(edges, edge, "edge");
              return new Link(edge, end(edge, from, known), end(edge, to, known), directed(edge));
            })
        .toList();
  }

  private static @Nullable String nameOf(Entry entry) {
    Cell id = entry.fields().get("id");
    String name = entry.name() != null ? entry.name() : id == null ? null : id.text();
    return name == null ? null : Words.name(name, entry.place());
  }

  private static void add(Map<String, Element> elements, Element element, String kind) {
    Element first = elements.putIfAbsent(element.name(), element);
    if (first != null) {
      throw element
          .place()
          .error(
              "duplicate %s %s; the first is on line %s"
                  .formatted(kind, Words.quote(element.name()), first.place().line()));
    }
  }

  private Element element(Entry entry, String name, List<String> structure) {
    Map<String, Object> attributes = new LinkedHashMap<>();
    entry
        .fields()
        .forEach(
            (field, cell) -> {
              if (!structure.contains(field) && !(field.equals("id") && entry.name() == null)) {
                attributes.put(field, valueOf(field, cell, entry.place().at(Words.quote(field))));
              }
            });
    return new Element(entry.place(), name, entry.fields(), attributes);
  }

  private Object valueOf(String field, Cell cell, Place place) {
    String text = cell.text();
    if (field.equals(COMPONENT)) {
      return Words.name(text, place);
    }
    if (cell.verbatim() && !Listing.MEASURES.contains(field)) {
      return text;
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    }
    OptionalDouble number = numbers.parse(text, place);
    return number.isPresent() && Double.isFinite(number.getAsDouble())
        ? (Object) number.getAsDouble()
        : text;
  }

  private String end(Element edge, String column, @Nullable Listing known) {
    Cell cell = edge.cells().get(column);
    if (cell == null) {
      throw edge.place().error("the edge has no " + Words.quote(column) + " node");
    }
    Place place = edge.place().at(Words.quote(column));
    String name = Words.name(cell.text(), place);
    if (!nodes.containsKey(name)) {
      if (known != null) {
        throw place.error(
            "unknown node %s, which %s does not list%s"
                .formatted(
                    Words.quote(name),
                    known.place().source(),
                    Words.suggestion(name, nodes.keySet())));
      }
      nodes.put(name, new Element(place, name, Map.of(), Map.of()));
      Limit.NODES.check(nodes.size(), place);
    }
    return name;
  }

  private static boolean directed(Element edge) {
    Cell cell = edge.cells().get("directed");
    if (cell == null) {
      return false;
    }
    // A key has no sign, and -1 means "backwards" in map data.
    String word = NUMERAL.matcher(cell.text()).matches() ? cell.text() : Words.key(cell.text());
    if (!YES.contains(word) && !NO.contains(word)) {
      throw edge.place()
          .error(
              "the direction %s is unclear; write true for one way, or false for both ways"
                  .formatted(Words.quote(cell.text())));
    }
    return YES.contains(word);
  }

  /** A slip in an optional field's name would otherwise pass as an attribute. */
  private void warnOfSlips(Listing listing) {
    boolean lacksCapacity = !listing.columns().contains("capacity");
    for (String column : listing.columns()) {
      boolean mayBeCapacity = lacksCapacity && Words.key(column).contains("capacity");
      Words.nearest(column, OPTIONAL_FIELDS, 1)
          .or(() -> mayBeCapacity ? Optional.of("capacity") : Optional.empty())
          .filter(field -> !field.equals(column))
          .ifPresent(
              field ->
                  warnings.accept(
                      listing
                          .place()
                          .warning(
                              "%s is kept as an attribute; did you mean '%s'?"
                                  .formatted(Words.quote(column), field))));
    }
  }

  /** Road data often lists each link once for each way, which would double its redundancy. */
  private void warnOfMirroring(Place place) {
    if (links.stream().anyMatch(Link::directed)) {
      return;
    }
    Set<String> pairs =
        links.stream().map(e -> e.from() + "\n" + e.to()).collect(Collectors.toSet());
    if (nodes.size() > 2
        && links.stream().allMatch(e -> pairs.contains(e.to() + "\n" + e.from()))) {
      warnings.accept(
          place.warning(
              "every edge is also listed the other way, and each pair counts as two parallel"
                  + " two-way edges; if that is not meant, list each once or mark them 'directed'"));
    }
  }

  /** With no list of nodes to check against, another spelling silently makes another node. */
  private void warnOfTwins() {
    Map<String, String> spellings = new HashMap<>();
    for (Element node : nodes.values()) {
      String key = Words.key(ZERO_DECIMALS.matcher(node.name()).replaceFirst(""));
      String twin = spellings.putIfAbsent(key, node.name());
      if (twin != null) {
        warnings.accept(
            node.place()
                .warning(
                    "%s and %s look alike, but are two nodes"
                        .formatted(Words.quote(twin), Words.quote(node.name()))));
        return;
      }
    }
  }
}
