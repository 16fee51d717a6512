package dev.rsr.models.io.formats;

import dev.rsr.models.io.formats.Listing.Cell;
import dev.rsr.models.io.formats.Listing.Entry;
import dev.rsr.models.io.text.Numbers;
import dev.rsr.models.io.text.Place;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;

/** Reads GML with JGraphT. Nodes are named by their labels if those tell them all apart. */
final class GmlGraph {
  private GmlGraph() {}

  static ListedGraph read(String text, Place source, Consumer<String> warnings) {
    GmlOutline outline = new GmlOutline(text, source);
    List<Integer> ids = new ArrayList<>();
    List<Triple<Integer, Integer, Double>> ends = new ArrayList<>();
    List<Map<String, Cell>> nodeFields = new ArrayList<>();
    List<Map<String, Cell>> edgeFields = new ArrayList<>();
    GmlEventDrivenImporter importer = new GmlEventDrivenImporter();
    importer.addVertexConsumer(ids::add);
    importer.addVertexConsumer(_ -> nodeFields.add(new TreeMap<>()));
    importer.addVertexAttributeConsumer((key, value) -> put(nodeFields, key.getSecond(), value));
    importer.addEdgeConsumer(ends::add);
    importer.addEdgeConsumer(_ -> edgeFields.add(new TreeMap<>()));
    importer.addEdgeAttributeConsumer((key, value) -> put(edgeFields, key.getSecond(), value));
    try {
      importer.importInput(new StringReader(outline.rewritten()));
    } catch (ImportException e) {
      throw source.error("not valid GML: " + e.getMessage());
    }

    boolean labelled = labelsTellApart(nodeFields);
    if (!labelled && nodeFields.stream().anyMatch(fields -> fields.containsKey("label"))) {
      warnings.accept(source.warning("labels repeat or are missing, so nodes go by their ids"));
    }
    Map<Integer, String> names = new HashMap<>();
    List<Entry> nodes = new ArrayList<>();
    for (int n = 0; n < ids.size(); n++) {
      Cell label = labelled ? nodeFields.get(n).remove("label") : null;
      String name = label == null ? ids.get(n).toString() : label.text();
      if (names.put(ids.get(n), name) != null) {
        throw outline.nodes().get(n).error("a second node has the id " + ids.get(n));
      }
      nodes.add(new Entry(outline.nodes().get(n), name, nodeFields.get(n)));
    }
    List<Entry> edges = new ArrayList<>();
    for (int e = 0; e < ends.size(); e++) {
      Place place = outline.edges().get(e);
      ImportedEntries.connect(
          edgeFields.get(e),
          nameOf(ends.get(e).getFirst(), names, place),
          nameOf(ends.get(e).getSecond(), names, place),
          outline.directed());
      edges.add(new Entry(place, null, edgeFields.get(e)));
    }
    return new ListedGraph(Listing.of(source, nodes), Listing.of(source, edges), Numbers.STANDARD);
  }

  private static void put(List<Map<String, Cell>> elements, String key, Attribute value) {
    ImportedEntries.put(elements.getLast(), key.substring(GmlOutline.PREFIX.length()), value);
  }

  private static boolean labelsTellApart(List<Map<String, Cell>> nodes) {
    Set<Cell> labels = new HashSet<>();
    return nodes.stream().allMatch(n -> n.containsKey("label") && labels.add(n.get("label")));
  }

  private static String nameOf(int id, Map<Integer, String> names, Place edge) {
    String name = names.get(id);
    if (name == null) {
      throw edge.error("no node has the id " + id);
    }
    return name;
  }
}
