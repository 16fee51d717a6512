package dev.rsr.models;

import dev.rsr.engine.Components;
import dev.rsr.kernels.Distribution;
import dev.rsr.models.internal.Attributes;
import dev.rsr.models.internal.Names;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;

/**
 * Named nodes and edges with attributes. Edges may be directed, parallel or loops. Immutable.
 *
 * <p>A node or edge depends on the component that its {@code comp_id} attribute names, else on the
 * component of its own name, else on none, and then it never fails. It works while that component's
 * state is at least 1. A failed node takes its edges with it.
 *
 * {@snippet :
 * Network network = Network.of(graph);
 * Components edges = network.components(0.05);
 * SystemFunction system = Systems.connectivity(network, edges, "a", "b");
 * }
 */
public final class Network {
  /**
   * A node.
   *
   * @param name distinct among the nodes
   * @param attributes String, Double or Boolean values. Other numbers become Double, anything else
   *     becomes its text, and nulls are left out
   */
  public record Node(String name, Map<String, Object> attributes) {
    /** Copies the attributes. */
    public Node {
      attributes = Attributes.copyOf(attributes);
    }
  }

  /**
   * An edge.
   *
   * @param name distinct among the edges
   * @param from the name of the node where it starts
   * @param to the name of the node where it ends
   * @param directed whether it leads only from {@code from} to {@code to}
   * @param attributes as for a {@link Node}
   */
  public record Edge(
      String name, String from, String to, boolean directed, Map<String, Object> attributes) {
    /** Copies the attributes. */
    public Edge {
      attributes = Attributes.copyOf(attributes);
    }
  }

  private final List<Node> nodes;
  private final List<Edge> edges;
  private final Map<String, double[]> ratios;
  private final Set<String> ignored;

  private Network(
      Collection<Node> nodes,
      Collection<Edge> edges,
      Map<String, double[]> ratios,
      Set<String> ignored) {
    this.nodes = List.copyOf(nodes);
    this.edges = List.copyOf(edges);
    this.ratios = Map.copyOf(ratios);
    this.ignored = Set.copyOf(ignored);
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Copies a JGraphT graph. A node's name is its {@code toString()}. An edge that is a String is
   * its own name; any other is called {@code from-to}, and its parallels {@code from-to#2} and so
   * on. The edges of a weighted graph get the attribute {@code weight}.
   */
  public static <V, E> Network of(Graph<V, E> graph) {
    boolean weighted = graph.getType().isWeighted();
    return of(
        graph,
        node -> Map.of(),
        e -> weighted ? Map.of("weight", graph.getEdgeWeight(e)) : Map.of());
  }

  /** As {@link #of(Graph)}, with attributes such as {@code capacity} or {@code comp_id}. */
  public static <V, E> Network of(
      Graph<V, E> graph,
      Function<? super V, Map<String, ?>> nodeAttributes,
      Function<? super E, Map<String, ?>> edgeAttributes) {
    Builder builder = builder();
    graph.vertexSet().forEach(node -> builder.node(node.toString(), nodeAttributes.apply(node)));
    Map<String, Integer> uses = new HashMap<>();
    for (E edge : graph.edgeSet()) {
      String from = graph.getEdgeSource(edge).toString();
      String to = graph.getEdgeTarget(edge).toString();
      String ends = from + "-" + to;
      int use = uses.merge(ends, 1, Integer::sum);
      String name = edge instanceof String own ? own : use == 1 ? ends : ends + "#" + use;
      builder.edge(name, from, to, graph.getType().isDirected(), edgeAttributes.apply(edge));
    }
    return builder.build();
  }

  /** Returns the nodes, in the order in which they were added. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the edges, in the order in which they were added. */
  public List<Edge> edges() {
    return edges;
  }

  /** Returns the share of capacity that each state of a component leaves, if it was given. */
  public Optional<double[]> capacityRatios(String component) {
    return Optional.ofNullable(ratios.get(component)).map(double[]::clone);
  }

  /**
   * Returns independent two-state components that all fail with one probability: one for each
   * {@code comp_id}, and one for each edge that has none.
   *
   * @throws IllegalArgumentException if an edge's component has the name of a node with no {@code
   *     comp_id}, since that node would fail with the edge
   */
  public Components components(double failureProbability) {
    Set<String> names = new LinkedHashSet<>();
    edges.forEach(edge -> names.add(Attributes.component(edge.attributes()).orElse(edge.name())));
    for (Node node : nodes) {
      if (names.contains(node.name()) && Attributes.component(node.attributes()).isEmpty()) {
        throw new IllegalArgumentException(
            ("node '%s' would fail with the edge whose component has the same name; rename one,"
                    + " or give the node that comp_id if this is meant")
                .formatted(node.name()));
      }
    }
    nodes.forEach(node -> Attributes.component(node.attributes()).ifPresent(names::add));
    double[] probabilities = new double[names.size()];
    Arrays.fill(probabilities, failureProbability);
    return Components.of(List.copyOf(names), Distribution.binary(probabilities));
  }

  /**
   * Returns this network for use as one member of a larger system, whose other members use the
   * given components. Without this, {@link Systems} takes a component that no node or edge depends
   * on for a mistake.
   */
  public Network ignoring(Collection<String> components) {
    Set<String> all = new HashSet<>(ignored);
    all.addAll(components);
    return new Network(nodes, edges, ratios, all);
  }

  Set<String> ignored() {
    return ignored;
  }

  @Override
  public String toString() {
    return "network of " + nodes.size() + " nodes and " + edges.size() + " edges";
  }

  /** Collects nodes and edges in any order. Bad input gives an IllegalArgumentException. */
  public static final class Builder {
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Map<String, Edge> edges = new LinkedHashMap<>();
    private final Map<String, double[]> ratios = new HashMap<>();

    private Builder() {}

    /** Adds nodes with no attributes. */
    public Builder nodes(String... names) {
      for (String name : names) {
        node(name, Map.of());
      }
      return this;
    }

    /** Adds a node. */
    public Builder node(String name, Map<String, ?> attributes) {
      if (nodes.putIfAbsent(name, new Node(name, Attributes.copyOf(attributes))) != null) {
        throw new IllegalArgumentException("two nodes are called '" + name + "'");
      }
      return this;
    }

    /** Adds an undirected edge with no attributes. */
    public Builder edge(String name, String from, String to) {
      return edge(name, from, to, false, Map.of());
    }

    /** Adds an edge. */
    public Builder edge(
        String name, String from, String to, boolean directed, Map<String, ?> attributes) {
      Edge edge = new Edge(name, from, to, directed, Attributes.copyOf(attributes));
      if (edges.putIfAbsent(name, edge) != null) {
        throw new IllegalArgumentException("two edges are called '" + name + "'");
      }
      return this;
    }

    /**
     * Sets the factor by which each state of a component, from 0 up, multiplies the {@code
     * capacity} of what depends on it. By default the factor is the state's number.
     *
     * @throws IllegalArgumentException if a ratio is negative, not finite, or less than the last
     */
    public Builder capacityRatios(String component, double... perState) {
      double[] own = perState.clone();
      for (int state = 0; state < own.length; state++) {
        if (!(own[state] >= 0) || Double.isInfinite(own[state])) {
          throw new IllegalArgumentException(
              "the capacity ratio of '%s' in state %s must be a finite number, 0 or more, not %s"
                  .formatted(component, state, own[state]));
        }
        if (state > 0 && own[state] < own[state - 1]) {
          throw new IllegalArgumentException(
              ("the capacity ratio of '%s' falls from %s in state %s to %s in state %s;"
                      + " state 0 must be the worst, and each higher state at least as good")
                  .formatted(component, own[state - 1], state - 1, own[state], state));
        }
      }
      ratios.put(component, own);
      return this;
    }

    /**
     * Returns the network.
     *
     * @throws IllegalArgumentException if an edge names a node that was not added
     */
    public Network build() {
      for (Edge edge : edges.values()) {
        for (String end : List.of(edge.from(), edge.to())) {
          if (!nodes.containsKey(end)) {
            throw new IllegalArgumentException(
                "edge '%s' ends at '%s', which is not a node%s"
                    .formatted(edge.name(), end, Names.suggestion(end, nodes.keySet())));
          }
        }
      }
      return new Network(nodes.values(), edges.values(), ratios, Set.of());
    }
  }
}
