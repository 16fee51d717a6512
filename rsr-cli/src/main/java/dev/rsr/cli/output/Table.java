package dev.rsr.cli.output;

import java.util.List;

/**
 * A table of finished text, for a terminal or a page. The last column may hold words, and is set
 * flush left then; names stand there, so that their width on a screen cannot upset the others.
 *
 * @param title what the table shows
 * @param headings the heading of each column
 * @param rows the cells, not yet escaped
 * @param endsInWords whether the last column holds words
 */
public record Table(
    String title, List<String> headings, List<List<String>> rows, boolean endsInWords) {
  /** Returns whether a column holds words, not numbers. */
  public boolean holdsWords(int column) {
    return endsInWords && column == headings.size() - 1;
  }
}
