package dev.rsr.models.io.formats;

import dev.rsr.models.io.text.Place;
import dev.rsr.models.io.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Nodes or edges as a file lists them.
 *
 * @param place where the columns are named
 * @param columns the name of every field that an entry may have
 */
record Listing(Place place, List<String> columns, List<Entry> entries) {
  /** The known fields that hold numbers, and so may have a unit. */
  static final List<String> MEASURES = List.of("capacity", "x", "y");

  private static final Map<String, String> KNOWN_FIELDS =
      Map.of("from", "from", "to", "to", "id", "id", "directed", "directed", "compid", "comp_id");

  /**
   * A value that is not blank.
   *
   * @param verbatim whether the file marks it as text, even if it looks like a number
   */
  record Cell(String text, boolean verbatim) {}

  /** A node or an edge. Its name is null where the format leaves that to a field. */
  record Entry(Place place, @Nullable String name, Map<String, Cell> fields) {}

  /** Lists entries that each name their own fields, and respells known fields in the usual way. */
  static Listing of(Place place, List<Entry> entries) {
    Map<String, String> spellings = new HashMap<>();
    List<Entry> respelled = entries.stream().map(entry -> respelled(entry, spellings)).toList();
    List<String> columns =
        respelled.stream().flatMap(entry -> entry.fields().keySet().stream()).distinct().toList();
    return new Listing(place, columns, respelled);
  }

  /** Returns {@code capacity} for {@code Capacity (MW)}, and an unknown field's name unchanged. */
  static String usualSpelling(String field) {
    String measure = Words.key(Role.withoutUnit(field));
    return MEASURES.contains(measure)
        ? measure
        : KNOWN_FIELDS.getOrDefault(Words.key(field), field);
  }

  private static Entry respelled(Entry entry, Map<String, String> spellings) {
    Map<String, Cell> fields = new LinkedHashMap<>();
    entry
        .fields()
        .forEach(
            (field, cell) -> {
              String usual = spellings.computeIfAbsent(field, Listing::usualSpelling);
              boolean taken = entry.fields().containsKey(usual) || fields.containsKey(usual);
              fields.put(taken ? field : usual, cell);
            });
    return new Entry(entry.place(), entry.name(), fields);
  }
}
