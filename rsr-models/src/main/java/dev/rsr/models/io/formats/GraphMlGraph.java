package dev.rsr.models.io.formats;

import dev.rsr.models.io.formats.Listing.Cell;
import dev.rsr.models.io.formats.Listing.Entry;
import dev.rsr.models.io.text.Numbers;
import dev.rsr.models.io.text.Place;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;

/** Reads GraphML with JGraphT. */
final class GraphMlGraph {
  /** A document type that declares nothing itself, as older tools write it. */
  private static final Pattern BARE_DOCTYPE =
      Pattern.compile("<!DOCTYPE\\s+graphml[^\\[<>]{0,500}>");

  /**
   * The XML declaration, which the decoded text no longer needs and which must not follow space.
   */
  private static final Pattern DECLARATION = Pattern.compile("\\A\\s*+<\\?xml\\s[^<>]{0,200}>");

  /** GraphML lets a key leave out {@code for}, which JGraphT needs. */
  private static final Pattern KEY_FOR_ALL = Pattern.compile("<key(?=\\s)(?![^<>]*\\sfor\\s*=)");

  private GraphMlGraph() {}

  static ListedGraph read(String text, Place source, Consumer<String> warnings) throws IOException {
    String xml =
        KEY_FOR_ALL
            .matcher(without(BARE_DOCTYPE, without(DECLARATION, text)))
            .replaceAll("<key for=\"all\"");
    // JGraphT's parser would resolve entities, so it only ever gets text that has passed this.
    GraphMlOutline outline = GraphMlOutline.of(xml, source);

    List<Entry> nodes = new ArrayList<>();
    List<Map<String, Cell>> attributes = new ArrayList<>();
    GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
    importer.setSchemaValidation(false);
    importer.addVertexConsumer(
        id -> nodes.add(new Entry(outline.placeOf(id), id, new LinkedHashMap<>())));
    importer.addVertexAttributeConsumer(
        (key, value) -> ImportedEntries.put(nodes.getLast().fields(), key.getSecond(), value));
    importer.addEdgeConsumer(_ -> attributes.add(new LinkedHashMap<>()));
    importer.addEdgeAttributeConsumer(
        (key, value) -> ImportedEntries.put(attributes.getLast(), key.getSecond(), value));
    try {
      importer.importInput(new StringReader(xml));
    } catch (ImportException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw source.error(
          "not valid GraphML: "
              + (cause instanceof NullPointerException
                  ? "an element stands in the wrong place"
                  : cause.getMessage()));
    }
    if (attributes.size() != outline.edges().size()) {
      throw source.error("not valid GraphML: an edge lies in another namespace");
    }
    return new ListedGraph(
        Listing.of(source, nodes),
        Listing.of(source, edges(outline.edges(), attributes, source, warnings)),
        Numbers.STANDARD);
  }

  private static List<Entry> edges(
      List<GraphMlOutline.Edge> outline,
      List<Map<String, Cell>> attributes,
      Place source,
      Consumer<String> warnings) {
    // NetworkX numbers parallel edges from 0 between each pair of nodes, and writes that as the id.
    List<String> ids = outline.stream().map(e -> e.id()).filter(Objects::nonNull).toList();
    boolean idsRepeat = ids.stream().distinct().count() < ids.size();
    if (idsRepeat) {
      warnings.accept(source.warning("edge ids repeat, so they are not used as names"));
    }
    List<Entry> edges = new ArrayList<>();
    for (int e = 0; e < outline.size(); e++) {
      GraphMlOutline.Edge edge = outline.get(e);
      ImportedEntries.connect(attributes.get(e), edge.source(), edge.target(), edge.directed());
      edges.add(new Entry(edge.place(), idsRepeat ? null : edge.id(), attributes.get(e)));
    }
    return edges;
  }

  /** Removes the first match but for its line ends, so that lines keep their numbers. */
  private static String without(Pattern pattern, String text) {
    return pattern.matcher(text).replaceFirst(match -> match.group().replaceAll("[^\r\n]", ""));
  }
}
