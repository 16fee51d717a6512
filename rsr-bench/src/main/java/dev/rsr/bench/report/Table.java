package dev.rsr.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Markdown table that also lines up as plain text. Columns of figures stand to the right. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... headings) {
    rows.add(List.of(headings));
  }

  /** Adds a row. Integers get separators, and other numbers three significant digits. */
  public void row(Object... cells) {
    if (cells.length != rows.getFirst().size()) {
      throw new IllegalArgumentException(Arrays.toString(cells) + " under " + rows.getFirst());
    }
    rows.add(Arrays.stream(cells).map(Table::text).toList());
  }

  String markdown() {
    List<List<String>> columns =
        IntStream.range(0, rows.getFirst().size()).mapToObj(this::column).toList();
    return IntStream.rangeClosed(0, rows.size())
        .mapToObj(line -> columns.stream().map(column -> column.get(line)).toList())
        .map(cells -> "| " + String.join(" | ", cells) + " |")
        .collect(Collectors.joining("\n"));
  }

  /** Returns a column's padded cells, with the rule under its heading. */
  private List<String> column(int index) {
    List<String> cells = rows.stream().map(row -> row.get(index)).toList();
    int width = Math.max(3, cells.stream().mapToInt(String::length).max().orElseThrow());
    boolean figures = cells.stream().skip(1).allMatch(cell -> cell.matches("[-\\d.,e%x]*"));
    List<String> padded = new ArrayList<>();
    for (String cell : cells) {
      String padding = " ".repeat(width - cell.length());
      padded.add(figures ? padding + cell : cell + padding);
    }
    padded.add(1, "-".repeat(width - 1) + (figures ? ":" : "-"));
    return padded;
  }

  private static String text(Object cell) {
    return switch (cell) {
      case Integer whole -> Figures.count(whole);
      case Long whole -> Figures.count(whole);
      case Double real -> Figures.of(real);
      default -> cell.toString();
    };
  }
}
