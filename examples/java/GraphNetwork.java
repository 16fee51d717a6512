import dev.rsr.engine.Analysis;
import dev.rsr.engine.Components;
import dev.rsr.engine.Result;
import dev.rsr.models.Network;
import dev.rsr.models.Systems;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** The bridge network as a JGraphT graph: is the town still connected to the source? */
void main() {
  Graph<String, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
  Graphs.addEdgeWithVertices(graph, "source", "north");
  Graphs.addEdgeWithVertices(graph, "source", "south");
  Graphs.addEdgeWithVertices(graph, "north", "south");
  Graphs.addEdgeWithVertices(graph, "north", "town");
  Graphs.addEdgeWithVertices(graph, "south", "town");

  Network network = Network.of(graph);
  Components pipes = network.components(0.1);
  Result result =
      Analysis.of(pipes, Systems.connectivity(network, pipes, "source", "town"))
          .samples(100_000_000)
          .analyze();

  System.out.printf("P(cut off) = %.4f%n", result.probability(0));
  result.run().likeliestCuts(pipes, 0, 2).forEach(cut -> System.out.println(cut.atMost().keySet()));
}
