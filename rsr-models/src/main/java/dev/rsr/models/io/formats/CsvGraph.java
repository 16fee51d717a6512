package dev.rsr.models.io.formats;

import dev.rsr.models.io.ReadOptions;
import dev.rsr.models.io.formats.Listing.Cell;
import dev.rsr.models.io.formats.Listing.Entry;
import dev.rsr.models.io.text.Limit;
import dev.rsr.models.io.text.Numbers;
import dev.rsr.models.io.text.Place;
import dev.rsr.models.io.text.Table;
import dev.rsr.models.io.text.Words;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads an edge list from a table. */
final class CsvGraph {
  private static final Set<String> TOTAL_WORDS = Set.of("total", "totals", "grandtotal", "sum");

  private record Row(Place place, List<String> cells) {}

  private final ReadOptions options;
  private final Consumer<String> warnings;
  private final List<Row> rows = new ArrayList<>();

  private CsvGraph(ReadOptions options, Consumer<String> warnings) {
    this.options = options;
    this.warnings = warnings;
  }

  static ListedGraph read(String text, Place source, ReadOptions options, Consumer<String> warnings)
      throws IOException {
    CsvGraph reader = new CsvGraph(options, warnings);
    return reader.read(Table.open(new StringReader(text), source, reader::headerScore));
  }

  private double headerScore(List<String> cells) {
    return (has(cells, Role.FROM, options.fromColumn()) ? 0.5 : 0)
        + (has(cells, Role.TO, options.toColumn()) ? 0.5 : 0);
  }

  private static boolean has(List<String> cells, Role role, Optional<String> chosen) {
    return chosen
        .map(name -> Words.find(Words.clean(name), cells).isPresent())
        .orElseGet(() -> cells.stream().anyMatch(role::matches));
  }

  private ListedGraph read(Table table) throws IOException {
    Place header = table.headerPlace();
    List<String> columns = columnNames(table.header(), header);
    List<String> named = columns.stream().filter(column -> !column.isEmpty()).toList();
    int from = columns.indexOf(Role.FROM.require(named, options.fromColumn(), header));
    int to = columns.indexOf(Role.TO.require(named, options.toColumn(), header));
    if (table.skipsFullRow()) {
      warnings.accept(header.warning("taken as the header; the rows above it are left out"));
    }
    table.forEachRow(
        (place, cells) -> {
          rows.add(new Row(place, cells));
          Limit.EDGES.check(rows.size(), place);
          Limit.VALUES.check((long) rows.size() * cells.size(), place);
        });
    List<String> others = new ArrayList<>(named);
    others.removeAll(List.of(columns.get(from), columns.get(to)));
    int id = Role.ID.find(others, Optional.empty(), header).map(columns::indexOf).orElse(-1);
    int directed =
        Role.DIRECTED
            .find(others, Optional.empty(), header)
            .map(columns::indexOf)
            .orElseGet(() -> gephiTypeColumn(columns));
    if (id >= 0) {
      columns.set(id, "id");
    }
    if (directed >= 0) {
      columns.set(directed, "directed");
    }
    takeUnits(columns, from, to);
    dropTotals(id, from, to);
    warnOfCommentedRows();
    warnOfUnheadedValues(columns, table.separator());
    Listing edges =
        new Listing(
            header,
            columns.stream().filter(column -> !column.isEmpty()).toList(),
            rows.stream().map(row -> entry(row, columns)).toList());
    return new ListedGraph(null, edges, numbers(table.separator(), List.of(id, from, to)));
  }

  /** Respells known headings, and tells repeated ones apart where it does not matter. */
  private List<String> columnNames(List<String> headings, Place header) {
    Set<String> written = new HashSet<>(headings);
    Map<String, Integer> uses = new HashMap<>();
    List<String> columns = new ArrayList<>();
    for (String heading : headings) {
      String usual = Listing.usualSpelling(heading);
      String column = written.contains(usual) ? heading : usual;
      int use = uses.merge(column, 1, Integer::sum);
      if (use > 1 && !column.isEmpty()) {
        String cause = "two columns are called " + Words.quote(column);
        if (column.equals("capacity")
            || column.equals("comp_id")
            || Stream.of(Role.values()).anyMatch(role -> role.matches(heading))) {
          throw header.error(cause + "; rename or remove one");
        }
        column += " " + use;
        warnings.accept(header.warning(cause + ", so one is now " + Words.quote(column)));
      }
      columns.add(column);
    }
    return columns;
  }

  /** Gephi gives each edge a Type, which elsewhere is an attribute like any other. */
  private int gephiTypeColumn(List<String> columns) {
    int type = Words.find("type", columns).map(columns::indexOf).orElse(-1);
    boolean isDirection =
        type >= 0
            && rows.stream()
                .allMatch(row -> Words.key(row.cells().get(type)).matches("((un)?directed)?"));
    return isDirection ? type : -1;
  }

  /** A first row with no ends and no digits holds units, of which only a scale matters. */
  private void takeUnits(List<String> columns, int from, int to) {
    List<String> cells = rows.isEmpty() ? List.of() : rows.getFirst().cells();
    if (cells.isEmpty()
        || !Words.key(cells.get(from) + cells.get(to)).isEmpty()
        || String.join("", cells).chars().anyMatch(Character::isDigit)) {
      return;
    }
    for (int c = 0; c < cells.size(); c++) {
      if (Role.isInPercent(cells.get(c)) && !Listing.MEASURES.contains(columns.get(c))) {
        columns.set(c, columns.get(c) + " %");
      } else if (Role.hasOtherScale(cells.get(c))
          && (Role.FAILURE.matches(columns.get(c)) || Role.SURVIVAL.matches(columns.get(c)))) {
        columns.set(c, Role.withoutUnit(columns.get(c)).strip() + " (" + cells.get(c) + ")");
      }
    }
    warnings.accept(rows.removeFirst().place().warning("taken as a row of units"));
  }

  private void dropTotals(int id, int from, int to) {
    if (rows.isEmpty()) {
      return;
    }
    List<String> cells = rows.getLast().cells();
    String label = cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    boolean isNoEdge =
        cells.get(from).isEmpty()
            || cells.get(to).isEmpty()
            || (id >= 0 && cells.get(id).equals(label));
    if (isNoEdge && TOTAL_WORDS.contains(Words.key(label))) {
      warnings.accept(rows.removeLast().place().warning("left out as a row of totals"));
    }
  }

  /** A name may start with #, so a full row that does is an edge, perhaps against the intent. */
  private void warnOfCommentedRows() {
    List<Row> marked = rows.stream().filter(row -> row.cells().getFirst().startsWith("#")).toList();
    if (!marked.isEmpty() && marked.size() < rows.size()) {
      Place first = marked.getFirst().place();
      warnings.accept(
          first.warning(
              "a full row is an edge even if it starts with #; delete it to leave it out"));
    }
  }

  /** Under a header that ends with a separator, a row split at a decimal comma still fits. */
  private void warnOfUnheadedValues(List<String> columns, char separator) {
    int headed = columns.size();
    while (columns.get(headed - 1).isEmpty()) {
      headed--;
    }
    for (Row row : rows) {
      String extra = String.join("", row.cells().subList(headed, columns.size()));
      if (!extra.isEmpty()) {
        warnings.accept(
            row.place()
                .warning(
                    "%s has no heading and is left out; put quotes around a value that holds %s"
                        .formatted(Words.quote(extra), Words.quote(String.valueOf(separator)))));
        return;
      }
    }
  }

  private Numbers numbers(char separator, List<Integer> nameColumns) {
    Optional<Character> stated = options.decimalSeparator();
    if (stated.isPresent()) {
      return stated.get() == ',' ? Numbers.COMMA : Numbers.POINT;
    }
    Stream<String> values =
        rows.stream()
            .mapMulti(
                (row, sink) -> {
                  for (int c = 0; c < row.cells().size(); c++) {
                    if (!nameColumns.contains(c)) {
                      sink.accept(row.cells().get(c));
                    }
                  }
                });
    return Numbers.shownBy(values, separator == ',' ? Numbers.PROBABLY_POINT : Numbers.UNKNOWN);
  }

  private static Entry entry(Row row, List<String> columns) {
    Map<String, Cell> fields = new LinkedHashMap<>();
    for (int c = 0; c < columns.size(); c++) {
      if (!columns.get(c).isEmpty() && !row.cells().get(c).isEmpty()) {
        fields.put(columns.get(c), new Cell(row.cells().get(c), false));
      }
    }
    return new Entry(row.place(), null, fields);
  }
}
