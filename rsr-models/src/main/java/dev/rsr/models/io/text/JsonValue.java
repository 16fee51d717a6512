package dev.rsr.models.io.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

/** A JSON value that knows where it stands. Asking it for the wrong type is an input error. */
public final class JsonValue {
  /** The types of JSON. */
  public enum Kind {
    OBJECT,
    LIST,
    TEXT,
    NUMBER,
    BOOLEAN,
    NULL
  }

  private final Place source;
  private final int line;
  private final @Nullable JsonValue parent;
  private final @Nullable String key;
  private final long index;
  private final Kind kind;
  private final String text;
  private final Map<String, JsonValue> fields;
  private final List<JsonValue> items;

  JsonValue(
      Place source,
      int line,
      @Nullable JsonValue parent,
      @Nullable String key,
      long index,
      Kind kind,
      String text) {
    this.source = source;
    this.line = line;
    this.parent = parent;
    this.key = key;
    this.index = index;
    this.kind = kind;
    this.text = text;
    fields = kind == Kind.OBJECT ? new LinkedHashMap<>(4) : Map.of();
    items = kind == Kind.LIST ? new ArrayList<>(2) : List.of();
  }

  void add(JsonValue child) {
    if (child.key == null) {
      items.add(child);
      return;
    }
    JsonValue first = fields.putIfAbsent(child.key, child);
    if (first != null) {
      throw child.place().error("duplicate key; it first appears on line " + first.line);
    }
  }

  public Kind kind() {
    return kind;
  }

  public Place place() {
    return new Place(source.source(), line, parent == null ? "" : "at " + path());
  }

  private String path() {
    String step = key == null ? "item " + (index + 1) : Words.quote(key);
    return parent == null || parent.parent == null ? step : parent.path() + " > " + step;
  }

  /** Returns an object's fields in the file's order, under {@linkplain Words#clean clean} keys. */
  public Map<String, JsonValue> fields() {
    require(kind == Kind.OBJECT, "an object {...}");
    return Collections.unmodifiableMap(fields);
  }

  /** Returns a field unless it is absent or null. */
  public Optional<JsonValue> optional(String name) {
    return Optional.ofNullable(fields().get(name)).filter(value -> value.kind != Kind.NULL);
  }

  public JsonValue field(String name) {
    JsonValue value = fields().get(name);
    if (value == null) {
      String hint =
          Words.nearest(name, fields.keySet(), 1)
              .map(typed -> "; is " + Words.quote(typed) + " meant to be it?")
              .orElse("");
      throw place().error("the field '" + name + "' is missing" + hint);
    }
    return value;
  }

  /** Refuses every field but these. */
  public void allowOnly(List<String> names) {
    fields()
        .forEach(
            (name, value) -> {
              if (!names.contains(name)) {
                throw value.place().error("unknown field" + Words.suggestion(name, names));
              }
            });
  }

  public List<JsonValue> items() {
    require(kind == Kind.LIST, "a list [...]");
    return Collections.unmodifiableList(items);
  }

  /** Returns a list's items, or else this value as the only one. */
  public List<JsonValue> oneOrMore() {
    return kind == Kind.LIST ? items() : List.of(this);
  }

  /** Returns a string, or a number as it was written. */
  public String text() {
    require(kind == Kind.TEXT || kind == Kind.NUMBER, "text");
    return text;
  }

  /** Returns a finite number, which may stand in quotes. */
  public double number() {
    require(kind == Kind.TEXT || kind == Kind.NUMBER, "a number");
    double value = kind == Kind.NUMBER ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Numbers.STANDARD.require(text, place());
  }

  public int wholeNumber() {
    double value = number();
    require(value == (int) value, "a whole number");
    return (int) value;
  }

  /** Returns this value as JSON on one line. */
  public String toJson() {
    return switch (kind) {
      case OBJECT ->
          fields.entrySet().stream()
              .map(field -> quoted(field.getKey()) + ": " + field.getValue().toJson())
              .collect(Collectors.joining(", ", "{", "}"));
      case LIST ->
          items.stream().map(JsonValue::toJson).collect(Collectors.joining(", ", "[", "]"));
      case TEXT -> quoted(text);
      case NUMBER, BOOLEAN, NULL -> text;
    };
  }

  /** Returns text as a JSON string. */
  public static String quoted(String text) {
    StringBuilder json = new StringBuilder("\"");
    JsonStringEncoder.getInstance().quoteAsString(text, json);
    return json.append('"').toString();
  }

  private void require(boolean holds, String expected) {
    if (!holds) {
      String found =
          switch (kind) {
            case OBJECT -> "an object";
            case LIST -> "a list";
            case TEXT -> "the text " + Words.quote(text);
            case NUMBER, BOOLEAN, NULL -> text;
          };
      throw place().error("expected " + expected + ", found " + found);
    }
  }
}
