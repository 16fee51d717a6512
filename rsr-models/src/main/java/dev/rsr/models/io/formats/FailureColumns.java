package dev.rsr.models.io.formats;

import dev.rsr.engine.Components;
import dev.rsr.kernels.Distribution;
import dev.rsr.models.io.InputException;
import dev.rsr.models.io.ReadOptions;
import dev.rsr.models.io.formats.Elements.Element;
import dev.rsr.models.io.formats.Listing.Cell;
import dev.rsr.models.io.text.Limit;
import dev.rsr.models.io.text.Numbers;
import dev.rsr.models.io.text.Place;
import dev.rsr.models.io.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Makes two-state components from the failure probabilities in a network's own file. */
final class FailureColumns {
  private record Column(String name, boolean survival, boolean inPercent) {
    Column(String name, boolean survival) {
      this(name, survival, Role.isInPercent(name));
    }
  }

  private record Given(double failure, Place place) {}

  private final ListedGraph graph;
  private final Elements elements;
  private final ReadOptions options;
  private final Consumer<String> warnings;

  /** Each component, with the first element that depends on it. */
  private final Map<String, Element> components = new LinkedHashMap<>();

  private final Map<String, Given> given = new HashMap<>();

  private FailureColumns(
      ListedGraph graph, Elements elements, ReadOptions options, Consumer<String> warnings) {
    this.graph = graph;
    this.elements = elements;
    this.options = options;
    this.warnings = warnings;
  }

  static Probabilities read(
      ListedGraph graph, Elements elements, ReadOptions options, Consumer<String> warnings) {
    return new FailureColumns(graph, elements, options, warnings).probabilities();
  }

  private Probabilities probabilities() {
    Listing nodes = graph.nodes();
    Optional<Column> nodeColumn = nodes == null ? Optional.empty() : column(nodes);
    Optional<Column> edgeColumn = column(graph.edges());
    if (edgeColumn.isEmpty()) {
      explainAbsence(nodeColumn.isPresent());
    }
    for (Element node : elements.nodes()) {
      Optional<Double> failure = nodeColumn.flatMap(column -> take(node, column));
      if (failure.isPresent() || node.attributes().containsKey(Elements.COMPONENT)) {
        add(node, failure);
      }
    }
    keepApartFromNodes();
    for (Element edge : elements.edges()) {
      add(edge, edgeColumn.flatMap(column -> take(edge, column)));
    }
    Place source = Place.of(graph.edges().place().source());
    Limit.COMPONENTS.check(components.size(), source);
    if (options.failure().isPresent() && given.size() == components.size()) {
      warnings.accept(source.warning("every edge has its probability, so --failure is not used"));
    }
    double[][] table =
        components.entrySet().stream()
            .map(component -> failureOf(component.getKey(), component.getValue()))
            .map(p -> new double[] {p, Numbers.complement(p)})
            .toArray(double[][]::new);
    List<String> names = List.copyOf(components.keySet());
    return new Probabilities(
        source, Components.of(names, Distribution.independent(table)), Map.of());
  }

  private Optional<Column> column(Listing listing) {
    Optional<Column> column = find(listing);
    column.ifPresent(found -> check(found, listing));
    return column;
  }

  private void check(Column column, Listing listing) {
    Place place = listing.place();
    String name = Words.quote(column.name());
    if (Role.hasOtherScale(column.name())) {
      throw place.error(
          name + " names a scale; write plain probabilities or percent, and head the column so");
    }
    if (column.name().contains("%") && !column.inPercent()) {
      warnings.accept(
          place.warning(name + " is read as plain probabilities; for percent, end it with (%)"));
    }
    if (!column.survival() && options.failureColumn().isEmpty()) {
      List<String> unused = listing.columns().stream().filter(Role.SURVIVAL::matches).toList();
      if (!unused.isEmpty()) {
        warnings.accept(
            place.warning(
                "%s is used, and not %s; choose with --failure-column or --survival-column"
                    .formatted(name, Words.list(unused))));
      }
    }
  }

  private Optional<Column> find(Listing listing) {
    Optional<Column> failure =
        options.survivalColumn().isPresent()
            ? Optional.empty()
            : Role.FAILURE
                .find(listing.columns(), options.failureColumn(), listing.place())
                .map(name -> new Column(name, false));
    if (failure.isPresent() || options.failureColumn().isPresent()) {
      return failure;
    }
    return Role.SURVIVAL
        .find(listing.columns(), options.survivalColumn(), listing.place())
        .map(name -> new Column(name, true));
  }

  /** Says why the edges have no probabilities: as an error, unless --failure stands in for them. */
  private void explainAbsence(boolean nodesHaveThem) {
    List<String> columns = graph.edges().columns();
    Place place = graph.edges().place();
    if (!nodesHaveThem && options.failureColumn().isPresent()) {
      Role.FAILURE.require(columns, options.failureColumn(), place);
    } else if (!nodesHaveThem && options.survivalColumn().isPresent()) {
      Role.SURVIVAL.require(columns, options.survivalColumn(), place);
    }
    Optional<String> doubt =
        columns.stream()
            .filter(column -> Role.UNCLEAR.matches(column) || isNearlyFailure(column))
            .findFirst()
            .map(Words::quote)
            .map(
                name ->
                    ("it is unclear what %1$s holds; give --failure-column %1$s for probabilities"
                            + " of failure, or --survival-column %1$s for those of working")
                        .formatted(name));
    if (options.failure().isEmpty()) {
      throw place.error(
          doubt.orElse(
              "the edges have no failure probabilities; add a 'failure' column or field, or give"
                  + " --failure-column NAME, --failure P or --probs FILE"));
    }
    doubt.ifPresent(text -> warnings.accept(place.warning("--failure is used, as " + text)));
  }

  private static boolean isNearlyFailure(String column) {
    String key = Words.key(column);
    return key.contains("fail") || Words.nearest(key, List.of("failure"), 2).isPresent();
  }

  /** Returns an element's probability of failure, which then is no attribute any more. */
  private Optional<Double> take(Element element, Column column) {
    Cell cell = element.cells().get(column.name());
    if (cell == null) {
      return Optional.empty();
    }
    element.attributes().remove(column.name());
    Place place = element.place().at(Words.quote(column.name()));
    double value = graph.numbers().require(cell.text(), place);
    if (column.inPercent() && !cell.text().endsWith("%") && !cell.text().endsWith("\uff05")) {
      value = BigDecimal.valueOf(value).movePointLeft(2).doubleValue();
    }
    double probability = Probabilities.checked(value, place);
    return Optional.of(column.survival() ? Numbers.complement(probability) : probability);
  }

  private void add(Element element, Optional<Double> failure) {
    String component = element.component();
    components.putIfAbsent(component, element);
    if (failure.isPresent()) {
      Given first = given.putIfAbsent(component, new Given(failure.get(), element.place()));
      if (first != null && first.failure() != failure.get()) {
        throw element
            .place()
            .error(
                "the component %s fails with probability %s here, but %s on line %s"
                    .formatted(
                        Words.quote(component),
                        failure.get(),
                        first.failure(),
                        first.place().line()));
      }
    }
  }

  /**
   * A node depends on the component of its own name. Where edges and nodes are both numbered from
   * 1, node 1 would then fail with edge 1, so the edges' components get other names.
   */
  private void keepApartFromNodes() {
    Set<String> ofNodes = new HashSet<>(components.keySet());
    List<Element> ownEdges = new ArrayList<>(elements.edges());
    ownEdges.removeIf(
        edge ->
            edge.attributes().containsKey(Elements.COMPONENT)
                && ofNodes.contains(edge.component()));
    String prefix = "";
    while (clashes(ownEdges, prefix, ofNodes)) {
      prefix += "e";
    }
    if (!prefix.isEmpty()) {
      String example = ownEdges.getFirst().component();
      for (Element edge : ownEdges) {
        edge.attributes().put(Elements.COMPONENT, prefix + edge.component());
      }
      warnings.accept(
          graph
              .edges()
              .place()
              .warning(
                  "edges and nodes share names, so the edges' components have a prefix: %s for %s"
                      .formatted(Words.quote(prefix + example), Words.quote(example))));
    }
  }

  private boolean clashes(List<Element> edges, String prefix, Set<String> ofNodes) {
    return edges.stream()
        .map(edge -> prefix + edge.component())
        .anyMatch(name -> elements.hasNode(name) || ofNodes.contains(name));
  }

  private double failureOf(String component, Element first) {
    Given own = given.get(component);
    return own != null ? own.failure() : options.failure().orElseThrow(() -> missing(first));
  }

  private static InputException missing(Element element) {
    return element
        .place()
        .error(
            Words.quote(element.name())
                + " has no failure probability; write one (0 if it never fails), or give"
                + " --failure P");
  }
}
