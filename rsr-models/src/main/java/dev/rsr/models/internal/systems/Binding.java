package dev.rsr.models.internal.systems;

import dev.rsr.engine.Components;
import dev.rsr.kernels.StateSpace;
import dev.rsr.models.Network;
import dev.rsr.models.Network.Edge;
import dev.rsr.models.Network.Node;
import dev.rsr.models.internal.Attributes;
import dev.rsr.models.internal.Names;
import dev.rsr.models.internal.graph.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network matched with its components: checks the names, and turns them into numbers. */
public final class Binding {
  /** The attribute that is false for a node where routes may only start or end. */
  static final String THROUGH = "through";

  final Network network;
  final Components components;
  final List<Node> nodes;

  /** Without loops, which no system can use. */
  final List<Edge> edges;

  final Topology topology;
  private final List<String> nodeNames;
  private final BitSet used = new BitSet();

  /** Binds a network, which need not depend on the {@code ignored} components. */
  public Binding(Network network, Components components, Set<String> ignored) {
    this.network = network;
    this.components = components;
    nodes = network.nodes().stream().sorted(Comparator.comparing(Node::name)).toList();
    if (nodes.isEmpty()) {
      throw new IllegalArgumentException("the network has no nodes");
    }
    nodeNames = nodes.stream().map(Node::name).toList();
    edges =
        network.edges().stream()
            .filter(edge -> !edge.from().equals(edge.to()))
            .sorted(Comparator.comparing(Edge::name))
            .toList();
    int[] nodeComponent =
        nodes.stream().mapToInt(n -> component("node", n.name(), n.attributes())).toArray();
    int[] from = new int[edges.size()];
    int[] to = new int[edges.size()];
    boolean[] directed = new boolean[edges.size()];
    int[] edgeComponent = new int[edges.size()];
    for (int e = 0; e < from.length; e++) {
      Edge edge = edges.get(e);
      int start = Collections.binarySearch(nodeNames, edge.from());
      int end = Collections.binarySearch(nodeNames, edge.to());
      directed[e] = edge.directed();
      from[e] = directed[e] ? start : Math.min(start, end);
      to[e] = directed[e] ? end : Math.max(start, end);
      edgeComponent[e] = component("edge", edge.name(), edge.attributes());
    }
    network.edges().stream()
        .filter(edge -> edge.from().equals(edge.to()))
        .forEach(loop -> component("edge", loop.name(), loop.attributes()));
    requireAllUsed(ignored);
    boolean[] endOnly = new boolean[nodes.size()];
    for (int v = 0; v < endOnly.length; v++) {
      endOnly[v] = isFalse(nodes.get(v).attributes().get(THROUGH));
    }
    topology = new Topology(nodeComponent, endOnly, from, to, directed, edgeComponent);
  }

  /** Some file formats have only text, or only numbers, to say so. */
  private static boolean isFalse(@Nullable Object value) {
    if (value instanceof String text) {
      return Set.of("false", "no", "0").contains(text.strip().toLowerCase(Locale.ROOT));
    }
    return value instanceof Double number ? number == 0 : Boolean.FALSE.equals(value);
  }

  private int component(String kind, String name, Map<String, Object> attributes) {
    String id = Attributes.component(attributes).orElse(null);
    int index = components.indexOf(id == null ? name : id);
    if (index >= 0) {
      used.set(index);
    } else if (id != null) {
      throw new IllegalArgumentException(
          "%s '%s' has the comp_id '%s', which has no probabilities%s"
              .formatted(kind, name, id, Names.suggestion(id, components.names())));
    }
    return index;
  }

  private void requireAllUsed(Set<String> ignored) {
    List<String> names = components.names();
    List<String> unused =
        names.stream()
            .filter(name -> !used.get(components.indexOf(name)) && !ignored.contains(name))
            .toList();
    if (unused.isEmpty()) {
      return;
    }
    // Only what has no component yet can have been meant.
    List<String> free = new ArrayList<>();
    network.edges().stream()
        .filter(edge -> component("edge", edge.name(), edge.attributes()) < 0)
        .forEach(edge -> free.add(edge.name()));
    nodes.stream()
        .filter(node -> component("node", node.name(), node.attributes()) < 0)
        .forEach(node -> free.add(node.name()));
    String first = unused.getFirst();
    throw new IllegalArgumentException(
        "no node or edge depends on the component '%s'%s%s"
            .formatted(
                first,
                unused.size() == 1 ? "" : " (nor on " + (unused.size() - 1) + " more)",
                Names.suggestion(first, free)));
  }

  /** Returns the number of a node that plays a role, such as "origin". */
  int node(String role, String name) {
    int index = Collections.binarySearch(nodeNames, name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "the %s '%s' is not a node%s".formatted(role, name, Names.suggestion(name, nodeNames)));
    }
    return index;
  }

  /** Returns the numbers of one or more distinct nodes, in ascending order. */
  int[] nodes(String role, List<String> names) {
    ArgumentChecks.requireDistinct(role, names);
    return names.stream().mapToInt(name -> node(role, name)).sorted().toArray();
  }

  /** Returns each component's best state. */
  int[] bestStates() {
    StateSpace space = components.space();
    return IntStream.range(0, space.components()).map(c -> space.states(c) - 1).toArray();
  }

  /** Returns a numeric attribute that an edge must have. */
  double edgeAmount(int edge, String key) {
    Edge own = edges.get(edge);
    return Attributes.amount("edge '" + own.name() + "'", own.attributes(), key);
  }

  /** Returns a numeric attribute that every edge must have. */
  double[] edgeAmounts(String key) {
    return IntStream.range(0, edges.size()).mapToDouble(e -> edgeAmount(e, key)).toArray();
  }

  /** Returns a numeric attribute that a node must have. */
  double nodeAmount(int node, String key) {
    Node own = nodes.get(node);
    return Attributes.amount("node '" + own.name() + "'", own.attributes(), key);
  }
}
