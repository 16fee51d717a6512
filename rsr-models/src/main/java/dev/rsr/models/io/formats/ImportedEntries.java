package dev.rsr.models.io.formats;

import dev.rsr.models.io.formats.Listing.Cell;
import dev.rsr.models.io.text.Words;
import java.util.Map;
import org.jgrapht.nio.Attribute;

/** What the readers built on JGraphT's importers share. */
final class ImportedEntries {
  private ImportedEntries() {}

  /** Adds an attribute, unless it is blank. */
  static void put(Map<String, Cell> fields, String name, Attribute attribute) {
    String text = Words.clean(attribute.getValue());
    if (!text.isEmpty()) {
      fields.put(Words.clean(name), new Cell(text, false));
    }
  }

  /** Sets an edge's ends, and its direction unless an attribute of its own gives one. */
  static void connect(Map<String, Cell> edge, String from, String to, String directed) {
    edge.put("from", new Cell(from, true));
    edge.put("to", new Cell(to, true));
    if (edge.keySet().stream().noneMatch("directed"::equalsIgnoreCase)) {
      edge.put("directed", new Cell(directed, false));
    }
  }
}
