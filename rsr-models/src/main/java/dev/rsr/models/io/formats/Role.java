package dev.rsr.models.io.formats;

import dev.rsr.models.io.text.Place;
import dev.rsr.models.io.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a column may be for, and the headings that say so. The first heading outranks the rest. */
enum Role {
  FROM(
      "--from-column",
      "from source src start origin tail u node1 nodea fromnode nodefrom fromid frombus"
          + " sourcenode startnode"),
  TO(
      "--to-column",
      "to target dst end destination head v node2 nodeb tonode nodeto toid tobus targetnode"
          + " endnode"),
  ID("", "id edge edgeid link linkid"),
  DIRECTED("", "directed direction oneway"),
  FAILURE(
      "--failure-column",
      "failure failureprobability probabilityoffailure failureprob failprob probfail probfailure"
          + " pf pfail pfailure pof unavailability unreliability"),
  SURVIVAL("--survival-column", "survival survivalprobability reliability availability"),
  /** A probability, but of what? */
  UNCLEAR("", "p q prob probability failurerate");

  private static final Pattern UNIT = Pattern.compile("[(\\[\uff08][^(\\[\uff08]*$");
  private static final Pattern PERCENT_WORD = Pattern.compile("(pct|percent|percentage)$");

  /** As in "10% in 50 years". A sign that stands apart at the very end is the column's unit. */
  private static final Pattern STATED_PERCENTAGE = Pattern.compile("\\d(%|\\s+%(?!$))");

  private static final Pattern OTHER_SCALE =
      Pattern.compile(
          "(?i)[\u2030\u2031]|per[ _-]?(mille|mil\\b|thousand|million|10+\\b)|promille|\\bppm\\b"
              + "|\\de[-+]?\\d|10\\s*(\\^|\\*\\*|\u207b)|(\\bx|[\u00d7*])\\s*10");

  private final String option;

  @SuppressWarnings("ImmutableEnumChecker") // List.of returns an unmodifiable list.
  private final List<String> headings;

  Role(String option, String headings) {
    this.option = option;
    this.headings = List.of(headings.split(" "));
  }

  boolean matches(String column) {
    return headings.contains(Words.key(column)) || headings.contains(bareKey(column));
  }

  /** Returns the column that the user chose, or else the one with a heading of this role. */
  Optional<String> find(List<String> columns, Optional<String> chosen, Place place) {
    if (chosen.isPresent()) {
      String name = Listing.usualSpelling(Words.clean(chosen.get()));
      return Words.find(name, columns);
    }
    if (columns.contains(headings.getFirst())) {
      return Optional.of(headings.getFirst());
    }
    List<String> found = columns.stream().filter(this::matches).toList();
    if (found.size() > 1) {
      throw place.error(
          "%s could each be the '%s' column; %s"
              .formatted(
                  Words.list(found),
                  headings.getFirst(),
                  option.isEmpty() ? "rename the right one so" : "choose one with " + option));
    }
    return found.stream().findFirst();
  }

  /** As {@link #find}, for a column that must exist. */
  String require(List<String> columns, Optional<String> chosen, Place place) {
    return find(columns, chosen, place)
        .orElseThrow(
            () -> {
              String name = chosen.orElse(headings.getFirst());
              return place.error(
                  "no column or field is called %s (%s names it)%s"
                      .formatted(Words.quote(name), option, Words.suggestion(name, columns)));
            });
  }

  static String withoutUnit(String column) {
    return UNIT.matcher(column).replaceFirst("");
  }

  static boolean isInPercent(String column) {
    return STATED_PERCENTAGE.matcher(column).replaceAll("").contains("%")
        || PERCENT_WORD.matcher(Words.key(column)).find();
  }

  /** Returns whether a heading names a scale such as per mille or 1e-3. */
  static boolean hasOtherScale(String column) {
    return OTHER_SCALE.matcher(column).find();
  }

  private static String bareKey(String column) {
    return PERCENT_WORD.matcher(Words.key(withoutUnit(column))).replaceFirst("");
  }
}
