package dev.rsr.models.io.formats;

import dev.rsr.models.io.text.Limit;
import dev.rsr.models.io.text.Place;
import dev.rsr.models.io.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/**
 * A first pass over GML, which notes lines and the graph's direction and rewrites the text for
 * JGraphT's importer. Left alone, that would read {@code 1.0E-5} as 1.0, drop an edge that lacks an
 * end, refuse an edge's id if it is text, and overflow the stack on deep nesting.
 */
final class GmlOutline {
  /** Marks keys that JGraphT must hand over as plain attributes. */
  static final String PREFIX = "a_";

  private static final Pattern TOKEN =
      Pattern.compile("#[^\r\n]*+|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\h\\[\\]\"]++|\r\n|[\r\n]");
  private static final Pattern KEY = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private final Place source;
  private final Matcher tokens;
  private final StringBuilder rewritten = new StringBuilder();
  private final List<Place> nodes = new ArrayList<>();
  private final List<Place> edges = new ArrayList<>();
  private String directed = "0";
  private boolean graphSeen;
  private long line = 1;
  private long values;

  GmlOutline(String text, Place source) {
    this.source = source;
    tokens = TOKEN.matcher(text);
    for (String key = next(); !key.isEmpty(); key = next()) {
      String value = valueOf(key);
      if (value.equals("[") && key.equalsIgnoreCase("graph")) {
        graph();
      } else {
        skip(value, 1);
      }
    }
    if (!graphSeen) {
      throw source.error("this is not GML: there is no 'graph ['");
    }
  }

  String rewritten() {
    return rewritten.toString();
  }

  List<Place> nodes() {
    return nodes;
  }

  List<Place> edges() {
    return edges;
  }

  String directed() {
    return directed;
  }

  private void graph() {
    if (graphSeen) {
      throw here().error("the file holds a second graph; keep only one");
    }
    graphSeen = true;
    rewritten.append("graph [\n");
    for (String key = next(); !key.equals("]"); key = next()) {
      String value = valueOf(key);
      String kind = key.toLowerCase(Locale.ROOT);
      if (value.equals("[") && kind.equals("node")) {
        nodes.add(here());
        Limit.NODES.check(nodes.size(), here());
        element(kind, List.of("id"));
      } else if (value.equals("[") && kind.equals("edge")) {
        edges.add(here());
        Limit.EDGES.check(edges.size(), here());
        element(kind, List.of("source", "target"));
      } else if (kind.equals("directed") && !value.equals("[")) {
        directed = unquoted(value);
      } else {
        skip(value, 2);
      }
    }
    rewritten.append("]\n");
  }

  private void element(String kind, List<String> structuralKeys) {
    Place start = here();
    Set<String> seen = new HashSet<>();
    rewritten.append(kind).append(" [");
    for (String key = next(); !key.equals("]"); key = next()) {
      String value = valueOf(key);
      String plainKey = key.toLowerCase(Locale.ROOT);
      if (value.equals("[")) {
        skip(value, 3);
      } else if (!structuralKeys.contains(plainKey)) {
        if (!seen.add(key)) {
          throw here().error("the " + kind + " has the key " + Words.quote(key) + " twice");
        }
        String text = StringEscapeUtils.escapeJava(unquoted(value)).replace("\\\\", "\\u005c");
        rewritten.append(' ').append(PREFIX).append(key).append(" \"").append(text).append('"');
      } else if (!seen.add(plainKey)) {
        throw here().error("the " + kind + " has the key " + Words.quote(key) + " twice");
      } else {
        rewritten.append(' ').append(plainKey).append(' ').append(nodeId(value));
      }
    }
    rewritten.append(" ]\n");
    for (String key : structuralKeys) {
      if (!seen.contains(key)) {
        throw start.error("the " + kind + " has no '" + key + "'");
      }
    }
  }

  private int nodeId(String value) {
    try {
      return Integer.parseInt(unquoted(value));
    } catch (NumberFormatException e) {
      throw here().error("a node's id is a 32-bit whole number, not " + Words.quote(value));
    }
  }

  private void skip(String value, int depth) {
    if (value.equals("[")) {
      Limit.NESTING.check(depth, here());
      for (String key = next(); !key.equals("]"); key = next()) {
        skip(valueOf(key), depth + 1);
      }
    }
  }

  private String valueOf(String key) {
    if (!key.isEmpty() && !KEY.matcher(key).matches()) {
      throw here().error("expected a key, found " + Words.quote(key));
    }
    Limit.VALUES.check(++values, here());
    String value = next();
    if (value.isEmpty()) {
      throw here().error("the GML ends too early; it is cut off, or a bracket is not closed");
    }
    if (value.equals("]")) {
      throw here().error("the key " + Words.quote(key) + " has no value");
    }
    return value;
  }

  /** Returns the next token, or an empty one at the end. */
  private String next() {
    while (tokens.find()) {
      String token = tokens.group();
      char first = token.charAt(0);
      if (first == '\r' || first == '\n') {
        line++;
      } else if (first == '"') {
        if (token.length() < 2 || !token.endsWith("\"")) {
          throw here().error("a quote is not closed");
        }
        line += token.lines().count() - 1;
        return token;
      } else if (first != '#') {
        return token;
      }
    }
    return "";
  }

  /** GML spells special characters as HTML does. */
  private String unquoted(String value) {
    if (!value.startsWith("\"")) {
      return value;
    }
    return here()
        .blame(() -> StringEscapeUtils.unescapeHtml4(value.substring(1, value.length() - 1)));
  }

  private Place here() {
    return source.line(line);
  }
}
