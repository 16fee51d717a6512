package dev.rsr.cli.report;

import dev.rsr.models.Network;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.IndexedFRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * Where each node stands in the drawing, in pixels.
 *
 * @param points each node's place, by name
 * @param height the drawing's height
 * @param laidOut whether the places were computed for want of coordinates
 */
record NodePlaces(Map<String, Point2D> points, double height, boolean laidOut) {
  static final double WIDTH = 900;
  static final int MOST_NODES_LAID_OUT = 3000;

  private static final double MOST_HEIGHT = 720;
  private static final double MARGIN = 44;
  private static final int MOST_NODES_LAID_OUT_EXACTLY = 300;

  /** Returns nothing for a network that has no coordinates and is too large to lay out. */
  static Optional<NodePlaces> of(Network network) {
    Map<String, Point2D> given = new LinkedHashMap<>();
    for (Network.Node node : network.nodes()) {
      if (node.attributes().get("x") instanceof Double x
          && node.attributes().get("y") instanceof Double y
          && Double.isFinite(x + y)) {
        given.put(node.name(), Point2D.of(x, y));
      }
    }
    int nodes = network.nodes().size();
    if (given.size() == nodes && given.values().stream().distinct().count() > 1) {
      return Optional.of(fitted(given, false));
    }
    return nodes > MOST_NODES_LAID_OUT
        ? Optional.empty()
        : Optional.of(fitted(layOut(network), true));
  }

  private static Map<String, Point2D> layOut(Network network) {
    Graph<String, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    network.nodes().forEach(node -> graph.addVertex(node.name()));
    network.edges().stream()
        .filter(edge -> !edge.from().equals(edge.to()))
        .forEach(edge -> graph.addEdge(edge.from(), edge.to()));
    // Unseen ties keep loose pieces from flying to the corners and shrinking the rest.
    List<Set<String>> pieces = new ConnectivityInspector<>(graph).connectedSets();
    for (int i = 1; i < pieces.size(); i++) {
      graph.addEdge(Collections.min(pieces.get((i - 1) / 2)), Collections.min(pieces.get(i)));
    }
    LayoutModel2D<String> model = new MapLayoutModel2D<>(Box2D.of(WIDTH, MOST_HEIGHT));
    FRLayoutAlgorithm2D<String, DefaultEdge> forces =
        network.nodes().size() <= MOST_NODES_LAID_OUT_EXACTLY
            ? new FRLayoutAlgorithm2D<>(500, 0.3, new Random(1))
            : new IndexedFRLayoutAlgorithm2D<>(150, 0.9, 0.2, new Random(1));
    forces.layout(graph, model);
    return model.collect();
  }

  /** Scales both axes alike, with y upwards as on a map. */
  private static NodePlaces fitted(Map<String, Point2D> points, boolean laidOut) {
    DoubleSummaryStatistics xs =
        points.values().stream().mapToDouble(Point2D::getX).summaryStatistics();
    DoubleSummaryStatistics ys =
        points.values().stream().mapToDouble(Point2D::getY).summaryStatistics();
    double spanX = xs.getMax() - xs.getMin();
    double spanY = ys.getMax() - ys.getMin();
    double fit = Math.min((WIDTH - 2 * MARGIN) / spanX, (MOST_HEIGHT - 2 * MARGIN) / spanY);
    double scale = Double.isFinite(fit) ? fit : 0;
    double left = (WIDTH - spanX * scale) / 2;
    Map<String, Point2D> pixels = new LinkedHashMap<>();
    points.forEach(
        (name, point) ->
            pixels.put(
                name,
                Point2D.of(
                    left + (point.getX() - xs.getMin()) * scale,
                    MARGIN + (ys.getMax() - point.getY()) * scale)));
    return new NodePlaces(pixels, spanY * scale + 2 * MARGIN, laidOut);
  }
}
