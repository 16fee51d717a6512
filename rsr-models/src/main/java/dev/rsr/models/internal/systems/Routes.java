package dev.rsr.models.internal.systems;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Dijkstra's search, one node at a time, that drops any route longer than a fixed cutoff for the
 * node it has come to.
 *
 * <p>A rounded sum never falls when a term grows. So each distance is exactly the least rounded
 * length over the routes within the cutoffs, and no repair can make it longer.
 */
final class Routes {
  /** Lets routes of equal length tie, although their sums round differently. */
  private static final double SLACK = 1 + 1e-12;

  private final Topology graph;
  private final Arcs arcs;
  private final double[] arcLength;
  private final int[] starts;
  private final double[] cutoff;
  private final double[] distance;
  private final MinHeap heap;

  Routes(Topology graph, Arcs arcs, double[] edgeLength, int[] starts, double[] cutoff) {
    this.graph = graph;
    this.arcs = arcs;
    this.starts = starts;
    this.cutoff = cutoff;
    arcLength = Arrays.stream(arcs.edge).mapToDouble(e -> edgeLength[e]).toArray();
    distance = new double[graph.nodes()];
    heap = new MinHeap(arcLength.length + starts.length);
  }

  /** Returns an attribute of every edge. */
  static double[] lengths(Binding binding, String attribute) {
    return IntStream.range(0, binding.topology.edges())
        .mapToDouble(e -> binding.edgeAmount(e, attribute))
        .toArray();
  }

  /** Returns each node's distance from the nearest start while nothing has failed. */
  static double[] intact(Binding binding, Arcs arcs, double[] edgeLength, int[] starts) {
    double[] noCutoff = new double[arcs.nodes()];
    Arrays.fill(noCutoff, Double.MAX_VALUE);
    int[] working = new int[binding.components.names().size()];
    Arrays.fill(working, 1);
    Routes routes = new Routes(binding.topology, arcs, edgeLength, starts, noCutoff);
    routes.start(working);
    while (routes.next(working) >= 0) {
      // Each call settles one node.
    }
    return routes.distance;
  }

  /** Returns the longest route that takes at most {@code delay} more than the intact one. */
  static double allowance(double intact, double speed, double delay) {
    return Math.min((intact + delay * speed) * SLACK, Double.MAX_VALUE);
  }

  void start(int[] states) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    heap.clear();
    for (int start : starts) {
      offer(start, 0, states);
    }
  }

  /** Returns the nearest node that was not returned yet, or -1. */
  int next(int[] states) {
    while (!heap.isEmpty()) {
      double length = heap.leastKey();
      int v = heap.removeLeast();
      if (length <= distance[v]) {
        for (int arc = arcs.first[v]; arc < arcs.first[v + 1]; arc++) {
          if (Topology.works(arcs.component[arc], states)) {
            offer(arcs.head[arc], length + arcLength[arc], states);
          }
        }
        return v;
      }
    }
    return -1;
  }

  double distance(int node) {
    return distance[node];
  }

  private void offer(int node, double length, int[] states) {
    if (length > cutoff[node] || length >= distance[node] || !graph.nodeWorks(node, states)) {
      return;
    }
    distance[node] = length;
    heap.add(node, length);
  }
}
