package dev.rsr.models.internal;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Reads the attributes of nodes and edges. */
public final class Attributes {
  /** The attribute that names the component which a node or edge depends on. */
  public static final String COMPONENT = "comp_id";

  private Attributes() {}

  /** Returns an unmodifiable copy, in the same order, of String, Double and Boolean values. */
  public static Map<String, Object> copyOf(Map<String, ?> attributes) {
    Map<String, Object> copy = new LinkedHashMap<>();
    attributes.forEach(
        (key, value) -> {
          if (value instanceof Number number) {
            copy.put(key, number.doubleValue());
          } else if (value != null) {
            copy.put(key, value instanceof Boolean ? value : value.toString());
          }
        });
    return Collections.unmodifiableMap(copy);
  }

  /** Returns the {@code comp_id}, if there is one. The number 7 names the component "7". */
  public static Optional<String> component(Map<String, Object> attributes) {
    return Optional.ofNullable(attributes.get(COMPONENT))
        .map(
            id ->
                id instanceof Double number && Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : id.toString());
  }

  /**
   * Returns an attribute that must be a finite number, 0 or more.
   *
   * @param owner the node or edge, as a message should name it
   */
  public static double amount(String owner, Map<String, Object> attributes, String key) {
    Object value = attributes.get(key);
    if (value == null) {
      throw new IllegalArgumentException(
          owner + " has no '" + key + "'" + Names.suggestion(key, attributes.keySet()));
    }
    if (value instanceof Double number && number >= 0 && Double.isFinite(number)) {
      return number + 0.0; // Turns -0.0 into 0.0.
    }
    throw new IllegalArgumentException(
        "the '%s' of %s must be a finite number, 0 or more, not %s"
            .formatted(key, owner, value instanceof String ? "the text '" + value + "'" : value));
  }
}
