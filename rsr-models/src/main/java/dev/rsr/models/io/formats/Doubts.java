package dev.rsr.models.io.formats;

import dev.rsr.models.internal.Attributes;
import dev.rsr.models.internal.OptionName;
import dev.rsr.models.io.ReadOptions;
import dev.rsr.models.io.formats.Elements.Link;
import dev.rsr.models.io.formats.ListedGraph.Origin;
import dev.rsr.models.io.text.Words;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Warns where a file may mean something other than what was read. It changes nothing: the same file
 * must keep giving the same network, or the runs saved from it would no longer hold.
 */
final class Doubts {
  private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=\\d)[-_](?=\\d)");
  private static final Pattern ZERO_DECIMALS = Pattern.compile("(?<=\\d)[.,]0+$");
  private static final List<String> OPTIONAL_FIELDS =
      List.of("directed", "capacity", Attributes.COMPONENT);
  private static final Pattern KIND_HEADING =
      Pattern.compile("(link|edge|element)?(type|kind|class)");
  private static final Set<String> TWO_WAY_KINDS =
      Set.of("pipe", "line", "cable", "branch", "transformer", "trafo");
  private static final Pattern COUNT_HEADING =
      Pattern.compile("(n|num|numberof)?(parallel|circuits)");

  private final ListedGraph graph;
  private final List<Link> links;
  private final ReadOptions options;
  private final Consumer<String> warnings;

  private Doubts(
      ListedGraph graph, List<Link> links, ReadOptions options, Consumer<String> warnings) {
    this.graph = graph;
    this.links = links;
    this.options = options;
    this.warnings = warnings;
  }

  static void raise(
      ListedGraph graph, Elements elements, ReadOptions options, Consumer<String> warnings) {
    if (graph.origin() == Origin.STANDARD) {
      return;
    }
    Doubts doubts = new Doubts(graph, elements.links(), options, warnings);
    Listing nodes = graph.nodes();
    if (nodes == null) {
      doubts.twins(elements.nodes());
    } else {
      doubts.slips(nodes, false);
    }
    doubts.slips(graph.edges(), true);
    if (options.directed().isEmpty()) {
      doubts.mirroring();
      if (options.directionColumn().isEmpty()) {
        doubts
            .columns(Direction::isHeading)
            .filter(c -> !c.equals("directed"))
            .forEach(doubts::directions);
        doubts.oneWayPipes();
      }
    }
    if (options.statusColumn().isEmpty()) {
      doubts.columns(Truth::isStatusHeading).forEach(doubts::status);
    }
    doubts.columns(c -> COUNT_HEADING.matcher(Words.key(c)).matches()).forEach(doubts::multiples);
  }

  private Stream<String> columns(Predicate<String> heading) {
    return graph.edges().columns().stream().filter(heading);
  }

  /** Warns at the first edge that raises a doubt, in a text that is given their number. */
  private void warn(Predicate<Link> doubtful, Function<String, String> text) {
    List<Link> found = links.stream().filter(doubtful).toList();
    if (!found.isEmpty()) {
      String share = found.size() + " of " + links.size() + " edges";
      warnings.accept(found.getFirst().edge().place().warning(text.apply(share)));
    }
  }

  /** A slip in an optional field's name would otherwise pass as an attribute. */
  private void slips(Listing listing, boolean ofEdges) {
    boolean capacityChosen = ofEdges && options.capacityColumn().isPresent();
    boolean lacksCapacity = !listing.columns().contains("capacity");
    for (String column : listing.columns()) {
      boolean mayBeCapacity = lacksCapacity && Words.key(column).contains("capacity");
      Optional<String> meant =
          Words.nearest(column, OPTIONAL_FIELDS, 1)
              .or(() -> mayBeCapacity ? Optional.of("capacity") : Optional.empty())
              .filter(
                  field -> !field.equals(column) && !(capacityChosen && field.equals("capacity")));
      if (meant.isPresent()) {
        String remedy =
            ofEdges && meant.get().equals("capacity")
                ? " Then give " + OptionName.CAPACITY_COLUMN.withText(column)
                : "";
        warnings.accept(
            listing
                .place()
                .warning(
                    "%s is kept as an attribute; did you mean '%s'?%s"
                        .formatted(Words.quote(column), meant.get(), remedy)));
      }
    }
  }

  /** Road data often lists each link once for each way, which would double its redundancy. */
  private void mirroring() {
    Predicate<Link> mirrored = mirroredAmong(false);
    // Where the file states directions, a few such pairs are parallel lines.
    boolean stated =
        graph.origin() == Origin.EXPORTED || graph.edges().columns().contains("directed");
    long twoWay = links.stream().filter(link -> !link.directed()).count();
    if (!stated || 2 * links.stream().filter(mirrored).count() >= twoWay) {
      warn(
          mirrored,
          share ->
              ("%s are also listed the other way, and each pair counts as two parallel two-way edges;"
                      + " give %s if each row is one way, or %s if this is meant")
                  .formatted(share, OptionName.DIRECTED, OptionName.UNDIRECTED));
    }
  }

  private Predicate<Link> mirroredAmong(boolean directed) {
    Set<List<String>> pairs = new HashSet<>();
    links.stream()
        .filter(link -> link.directed() == directed)
        .forEach(link -> pairs.add(List.of(link.from(), link.to())));
    return link ->
        link.directed() == directed
            && !link.from().equals(link.to())
            && pairs.contains(List.of(link.to(), link.from()));
  }

  private void directions(String column) {
    // Street graphs hold a two-way street as two one-way edges, and are right as they are.
    Predicate<Link> mirrored = mirroredAmong(true);
    warn(
        link ->
            Direction.of(link.edge().text(column), column)
                .map(
                    said ->
                        said == Direction.BOTH
                            ? link.directed() && !mirrored.test(link)
                            : !link.directed() || said == Direction.BACKWARD)
                .orElse(false),
        share ->
            "%s gives %s another direction, but is not used; give %s to follow it, or %s or %s"
                .formatted(
                    Words.quote(column),
                    share,
                    OptionName.DIRECTION_COLUMN.withText(column),
                    OptionName.DIRECTED,
                    OptionName.UNDIRECTED));
  }

  /** Water and power programs write directed graphs only to give a flow its sign. */
  private void oneWayPipes() {
    if (!graph.directed()) {
      return;
    }
    List<String> kinds = columns(c -> KIND_HEADING.matcher(Words.key(c)).matches()).toList();
    List<String> diameters = columns(c -> Words.key(c).startsWith("diameter")).toList();
    Predicate<Link> mirrored = mirroredAmong(true);
    warn(
        link ->
            link.directed()
                && !mirrored.test(link)
                && (kinds.stream()
                        .anyMatch(c -> TWO_WAY_KINDS.contains(Words.key(link.edge().text(c))))
                    || diameters.stream().anyMatch(link.edge().cells()::containsKey)),
        share ->
            "the graph is directed, so %s that are pipes or lines count as one-way; give %s, or %s if this is meant"
                .formatted(share, OptionName.UNDIRECTED, OptionName.DIRECTED));
  }

  private void status(String column) {
    // One unclear word for every edge, such as "Open", sets none of them apart.
    boolean varies =
        links.stream().map(link -> Words.key(link.edge().text(column))).distinct().limit(2).count()
            > 1;
    warn(
        link -> !Truth.inService(link.edge().text(column), column).orElse(!varies),
        share ->
            "by %s, %s may be out of service, but all are used; give %s to leave those out, or %s"
                .formatted(
                    Words.quote(column),
                    share,
                    OptionName.STATUS_COLUMN.withText(column),
                    OptionName.STATUS_COLUMN.withText("none")));
  }

  private void multiples(String column) {
    warn(
        link -> link.edge().attributes().get(column) instanceof Double count && count > 1,
        share ->
            "%s is above 1 for %s, but each row is one edge; repeat a row for each line that fails on its own"
                .formatted(Words.quote(column), share));
  }

  /** With no list of nodes to check against, another spelling silently makes another node. */
  private void twins(Collection<Element> nodes) {
    Map<String, String> spellings = new HashMap<>();
    for (Element node : nodes) {
      String name = ZERO_DECIMALS.matcher(node.name()).replaceFirst("");
      // What stands between two numbers matters: n1_11 and n11_1 are plainly two nodes.
      String key =
          BETWEEN_DIGITS.splitAsStream(name).map(Words::key).collect(Collectors.joining(" "));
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
