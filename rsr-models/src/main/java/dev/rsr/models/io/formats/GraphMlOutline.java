package dev.rsr.models.io.formats;

import dev.rsr.models.io.text.Limit;
import dev.rsr.models.io.text.Place;
import dev.rsr.models.io.text.Words;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * A first pass over GraphML, for what JGraphT's importer leaves out: lines, edge ids, directions,
 * limits, and the proof that there is no document type, and so no entity for it to resolve.
 */
final class GraphMlOutline extends DefaultHandler {
  record Edge(Place place, @Nullable String id, String source, String target, String directed) {}

  private final Place source;
  private final Map<String, Place> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  /** For each key's id, the elements that JGraphT will read it on. */
  private final Map<String, String> keys = new HashMap<>();

  private @Nullable Locator locator;
  private String namespace = "";
  private String owner = "graphml";
  private boolean directedByDefault;
  private boolean graphSeen;
  private int depth;

  private GraphMlOutline(Place source) {
    this.source = source;
  }

  static GraphMlOutline of(String xml, Place source) throws IOException {
    GraphMlOutline outline = new GraphMlOutline(source);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(xml)), outline);
    } catch (SAXParseException e) {
      String detail = String.valueOf(e.getMessage());
      throw source
          .line(e.getLineNumber())
          .error(
              detail.contains("disallow-doctype-decl")
                  ? "XML entities are never resolved; remove the DOCTYPE and what refers to it"
                  : "not valid XML, or cut off: " + detail);
    } catch (SAXException e) {
      throw outline.here().error("not valid XML");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's XML parser lacks a standard feature", e);
    }
    outline.edges.forEach(outline::requireEnds);
    return outline;
  }

  Place placeOf(String node) {
    return nodes.getOrDefault(node, source);
  }

  List<Edge> edges() {
    return edges;
  }

  @Override
  public void setDocumentLocator(Locator documentLocator) {
    locator = documentLocator;
  }

  @Override
  public void startElement(String uri, String name, String qualifiedName, Attributes attributes) {
    Limit.NESTING.check(++depth, here());
    if (depth == 1) {
      if (!name.equals("graphml")) {
        throw here().error("this is not GraphML: its root is " + Words.quote(name));
      }
      namespace = uri;
    }
    if (!uri.equals(namespace)) {
      return;
    }
    switch (name) {
      case "key" -> key(attributes);
      case "graph" -> graph(attributes);
      case "node" -> node(attributes);
      case "edge" -> edge(attributes);
      case "data" -> data(attributes);
      case "hyperedge" -> throw here().error("hyperedges are not supported");
      default -> {}
    }
  }

  @Override
  public void endElement(String uri, String name, String qualifiedName) {
    depth--;
    if (name.equals("node") || name.equals("edge")) {
      owner = "graph";
    }
  }

  private void key(Attributes attributes) {
    // A key with no attr.name holds a drawing program's own data.
    boolean named = attributes.getValue("attr.name") != null;
    String domain = Objects.requireNonNullElse(attributes.getValue("for"), "");
    keys.put(required(attributes, "id"), named ? domain : "all");
  }

  private void graph(Attributes attributes) {
    // Nested graphs only group nodes.
    if (depth == 2) {
      if (graphSeen) {
        throw here().error("the file holds a second graph; keep only one");
      }
      graphSeen = true;
      String given = Objects.requireNonNullElse(attributes.getValue("edgedefault"), "undirected");
      if (!Words.key(given).matches("(un)?directed")) {
        throw here().error("edgedefault is 'directed' or 'undirected', not " + Words.quote(given));
      }
      directedByDefault = Words.key(given).equals("directed");
    }
    owner = "graph";
  }

  private void node(Attributes attributes) {
    String id = required(attributes, "id");
    Place first = nodes.putIfAbsent(id, here().at("node " + Words.quote(id)));
    if (first != null) {
      throw here().error("the node " + Words.quote(id) + " is already on line " + first.line());
    }
    owner = "node";
    Limit.NODES.check(nodes.size(), here());
    checkValues();
  }

  private void edge(Attributes attributes) {
    edges.add(
        new Edge(
            here(),
            attributes.getValue("id"),
            required(attributes, "source"),
            required(attributes, "target"),
            Optional.ofNullable(attributes.getValue("directed"))
                .orElse(String.valueOf(directedByDefault))));
    owner = "edge";
    Limit.EDGES.check(edges.size(), here());
    checkValues();
  }

  /** A key's default gives a value to every element, however short the file. */
  private void checkValues() {
    Limit.VALUES.check((long) keys.size() * Math.max(nodes.size(), edges.size()) / 2, here());
  }

  /** JGraphT would drop such data without a word. */
  private void data(Attributes attributes) {
    String key = required(attributes, "key");
    String domain = keys.get(key);
    if (domain == null) {
      throw here()
          .error("no key has the id " + Words.quote(key) + Words.suggestion(key, keys.keySet()));
    }
    if (!owner.startsWith("graph") && !domain.equals("all") && !domain.equals(owner)) {
      throw here().error("the key " + Words.quote(key) + " needs for=\"" + owner + "\"");
    }
  }

  private void requireEnds(Edge edge) {
    for (String end : List.of(edge.source(), edge.target())) {
      if (!nodes.containsKey(end)) {
        throw edge.place()
            .error("unknown node " + Words.quote(end) + Words.suggestion(end, nodes.keySet()));
      }
    }
  }

  private String required(Attributes attributes, String name) {
    String value = attributes.getValue(name);
    if (value == null) {
      throw here().error("the element has no '" + name + "'");
    }
    return value;
  }

  private Place here() {
    return source.line(locator == null ? 0 : locator.getLineNumber());
  }
}
