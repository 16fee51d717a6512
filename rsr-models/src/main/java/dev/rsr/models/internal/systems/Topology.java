package dev.rsr.models.internal.systems;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A graph without loops as flat arrays, with the component behind each node and edge, or -1. */
final class Topology implements Serializable {
  private static final long serialVersionUID = 1;

  final int[] nodeComponent;
  final int[] from;
  final int[] to;
  final boolean[] directed;
  final int[] edgeComponent;
  final boolean anyDirected;

  /** The ways out of each node. */
  final Arcs out;

  /** The ways into each node, reversed. */
  final Arcs in;

  /** The components that nodes depend on. */
  private final int[] componentsOfNodes;

  /** Whether every edge can fail, and no component serves two nodes or edges. */
  final boolean hasOwnComponents;

  Topology(int[] nodeComponent, int[] from, int[] to, boolean[] directed, int[] edgeComponent) {
    this.nodeComponent = nodeComponent;
    this.from = from;
    this.to = to;
    this.directed = directed;
    this.edgeComponent = edgeComponent;
    anyDirected = IntStream.range(0, from.length).anyMatch(e -> directed[e]);
    out = Arcs.of(this, true, false);
    in = anyDirected ? Arcs.of(this, false, true) : out;
    componentsOfNodes = Arrays.stream(nodeComponent).filter(c -> c >= 0).toArray();
    hasOwnComponents =
        IntStream.concat(Arrays.stream(componentsOfNodes), Arrays.stream(edgeComponent))
                .filter(c -> c >= 0)
                .distinct()
                .count()
            == (long) componentsOfNodes.length + from.length;
  }

  static boolean works(int component, int[] states) {
    return component < 0 || states[component] > 0;
  }

  int nodes() {
    return nodeComponent.length;
  }

  int edges() {
    return from.length;
  }

  boolean nodesCanFail() {
    return componentsOfNodes.length > 0;
  }

  boolean nodeWorks(int node, int[] states) {
    return works(nodeComponent[node], states);
  }

  /** Returns whether an edge and both its ends work. */
  boolean isUsable(int edge, int[] states) {
    return works(edgeComponent[edge], states)
        && nodeWorks(from[edge], states)
        && nodeWorks(to[edge], states);
  }

  boolean allNodesWork(int[] states) {
    for (int component : componentsOfNodes) {
      if (states[component] == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the arcs of the graph that ignores directions. */
  Arcs bothWays() {
    return anyDirected ? Arcs.of(this, true, true) : out;
  }
}
