package dev.rsr.bench.baseline;

import dev.rsr.bench.workload.Model;
import dev.rsr.engine.Evaluator;
import dev.rsr.models.Network;
import org.jgrapht.Graph;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.graph.Pseudograph;
import org.jgrapht.traverse.BreadthFirstIterator;

/** Single-OD connectivity by JGraphT: a search of a masked view that stops at the destination. */
public final class JGraphTConnectivity implements Evaluator {
  /** Its edges are the components' numbers. */
  private final Graph<String, Integer> graph = new Pseudograph<>(null, null, false);

  private final String origin;
  private final String destination;

  public JGraphTConnectivity(Model model) {
    model.network().nodes().forEach(node -> graph.addVertex(node.name()));
    for (Network.Edge edge : model.network().edges()) {
      graph.addEdge(edge.from(), edge.to(), model.components().indexOf(edge.name()));
    }
    origin = model.terminals().getFirst();
    destination = model.terminals().getLast();
  }

  @Override
  public int evaluate(int[] states) {
    Graph<String, Integer> working = new MaskSubgraph<>(graph, _ -> false, e -> states[e] == 0);
    for (var nodes = new BreadthFirstIterator<>(working, origin); nodes.hasNext(); ) {
      if (nodes.next().equals(destination)) {
        return 1;
      }
    }
    return 0;
  }
}
