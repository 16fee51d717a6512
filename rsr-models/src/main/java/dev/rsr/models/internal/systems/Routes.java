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

  // A binary heap that may hold a node several times; only its least entry counts.
  private final double[] keys;
  private final int[] items;
  private int size;

  Routes(Topology graph, Arcs arcs, double[] edgeLength, int[] starts, double[] cutoff) {
    this.graph = graph;
    this.arcs = arcs;
    this.starts = starts;
    this.cutoff = cutoff;
    arcLength = Arrays.stream(arcs.edge).mapToDouble(e -> edgeLength[e]).toArray();
    distance = new double[graph.nodes()];
    keys = new double[arcLength.length + starts.length];
    items = new int[keys.length];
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
    size = 0;
    for (int start : starts) {
      offer(start, 0, states);
    }
  }

  /** Returns the nearest node that was not returned yet, or -1. */
  int next(int[] states) {
    while (size > 0) {
      int v = items[0];
      double length = keys[0];
      removeLeast();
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
    int hole = size++;
    while (hole > 0 && keys[(hole - 1) / 2] > length) {
      hole = fill(hole, (hole - 1) / 2);
    }
    keys[hole] = length;
    items[hole] = node;
  }

  private void removeLeast() {
    int last = --size;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      int least = child + 1 < size && keys[child + 1] < keys[child] ? child + 1 : child;
      if (keys[least] >= keys[last]) {
        break;
      }
      hole = fill(hole, least);
    }
    fill(hole, last);
  }

  /** Moves an entry into the hole, and returns the hole that it leaves. */
  private int fill(int hole, int from) {
    keys[hole] = keys[from];
    items[hole] = items[from];
    return from;
  }
}
