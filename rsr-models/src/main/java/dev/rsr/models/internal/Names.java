package dev.rsr.models.internal;

import java.util.Collection;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Help with a name that the user may have mistyped. */
public final class Names {
  private Names() {}

  /**
   * Returns the end of an error message, such as {@code "; did you mean 'pump'?"}, or an empty
   * string when no known name is close. Letter case and outer spaces count for nothing.
   */
  public static String suggestion(String wrong, Collection<String> known) {
    String wanted = folded(wrong);
    int allowed = Math.min(wanted.length() / 2, Math.max(2, wanted.length() / 3));
    LevenshteinDistance distance = new LevenshteinDistance(allowed);
    String nearest = null;
    int least = allowed + 1;
    for (String name : known) {
      int edits = distance.apply(wanted, folded(name));
      if (edits < 0 && wanted.length() >= 4 && folded(name).startsWith(wanted)) {
        edits = allowed; // As "length" for "length_km".
      }
      if (edits >= 0 && edits < least && !name.equals(wrong)) {
        nearest = name;
        least = edits;
      }
    }
    return nearest == null ? "" : "; did you mean '" + nearest + "'?";
  }

  private static String folded(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
