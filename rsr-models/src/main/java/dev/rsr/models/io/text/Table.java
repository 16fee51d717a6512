package dev.rsr.models.io.text;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A stream of rows from CSV as spreadsheets save it. It finds the separator and the header. */
public final class Table {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int HEAD_LINES = 100;
  private static final int HEAD_CHARACTERS = 1 << 24;
  private static final Pattern LINE_START = Pattern.compile("^", Pattern.MULTILINE);

  /** A line that may be the header, when split at one separator. */
  private record Candidate(int offset, char separator, List<String> cells, double score) {
    boolean beats(Candidate other) {
      return score != other.score ? score > other.score : filled(cells) > filled(other.cells);
    }
  }

  private final Place source;
  private final Candidate header;
  private final List<String> linesAbove;
  private final Reader rest;

  private Table(Place source, Candidate header, List<String> linesAbove, Reader rest) {
    this.source = source;
    this.header = header;
    this.linesAbove = linesAbove;
    this.rest = rest;
  }

  /**
   * Finds the header among the first lines.
   *
   * @param score how much cells look like the header, from 0 to 1; the first to score 1 is taken
   */
  public static Table open(Reader text, Place source, ToDoubleFunction<List<String>> score)
      throws IOException {
    String head = head(text);
    Candidate best = new Candidate(0, ',', List.of(), 0);
    for (int offset :
        LINE_START.matcher(head).results().limit(HEAD_LINES).map(MatchResult::start).toList()) {
      for (char separator : SEPARATORS) {
        List<String> cells = firstRow(head, offset, separator);
        Candidate candidate = new Candidate(offset, separator, cells, score.applyAsDouble(cells));
        best = candidate.beats(best) ? candidate : best;
      }
      if (best.score() >= 1) {
        break;
      }
    }
    if (best.cells().isEmpty()) {
      throw source.error("the file is empty, or holds no table");
    }
    PushbackReader rest = new PushbackReader(text, head.length());
    rest.unread(head.substring(best.offset()).toCharArray());
    return new Table(source, best, head.substring(0, best.offset()).lines().toList(), rest);
  }

  /** Returns the clean headings, of which some may be empty. */
  public List<String> header() {
    return header.cells();
  }

  public Place headerPlace() {
    return source.line(linesAbove.size() + 1);
  }

  public char separator() {
    return header.separator();
  }

  /** Returns whether a line above the header is as wide as the header, and so may be data. */
  public boolean skipsFullRow() throws IOException {
    for (String line : linesAbove) {
      if (!line.startsWith("#") && filled(firstRow(line, 0, separator())) >= filled(header())) {
        return true;
      }
    }
    return false;
  }

  /** Hands over each row of data, as one clean cell for each heading. */
  public void forEachRow(BiConsumer<Place, List<String>> action) throws IOException {
    Place place = headerPlace();
    try (CSVParser parser = format(separator()).parse(rest)) {
      Iterator<CSVRecord> records = parser.iterator();
      while (records.hasNext()) {
        List<String> cells = cellsOf(records.next());
        if (isData(cells)) {
          action.accept(place, fitted(cells, place));
        }
        place = source.line(linesAbove.size() + parser.getCurrentLineNumber() + 1);
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw place.error("a quote is not closed, or text follows a closing quote");
      }
      throw e.getCause();
    }
  }

  private boolean isData(List<String> cells) {
    if (filled(cells) == 0 || cells.equals(header())) {
      return false;
    }
    String first = cells.getFirst();
    boolean comment =
        first.startsWith("#")
            && (filled(cells) == 1 || (first.startsWith("# ") && cells.size() != header().size()));
    return !comment && !first.equals("```");
  }

  private List<String> fitted(List<String> cells, Place place) {
    int width = header().size();
    // A value under no heading at the right is most often a row that a stray separator shifted.
    int headed = width;
    while (header().get(headed - 1).isEmpty()) {
      headed--;
    }
    if (cells.size() > width && filled(cells.subList(headed, cells.size())) > 0) {
      throw place.error(
          "the row has %d cells, but the header has %d; put quotes around a value that holds %s"
              .formatted(cells.size(), headed, Words.quote(String.valueOf(separator()))));
    }
    while (cells.size() < width) {
      cells.add("");
    }
    return cells.subList(0, width);
  }

  private static String head(Reader text) throws IOException {
    StringBuilder head = new StringBuilder();
    char[] buffer = new char[8192];
    int lineEnds = 0;
    // Twice the lines, since Windows ends each with two characters.
    while (lineEnds <= 2 * HEAD_LINES && head.length() < HEAD_CHARACTERS) {
      int count = text.read(buffer);
      if (count < 0) {
        break;
      }
      head.append(buffer, 0, count);
      for (int i = 0; i < count; i++) {
        lineEnds += buffer[i] == '\n' || buffer[i] == '\r' ? 1 : 0;
      }
    }
    return head.toString();
  }

  private static List<String> firstRow(String text, int offset, char separator) throws IOException {
    StringReader reader = new StringReader(text);
    if (reader.skip(offset) < offset) {
      return List.of();
    }
    try (CSVParser parser = format(separator).parse(reader)) {
      return parser.stream().findFirst().map(Table::cellsOf).orElse(List.of());
    } catch (UncheckedIOException badQuotes) {
      // Either this is not the separator, or the line is a title.
      return List.of();
    }
  }

  private static List<String> cellsOf(CSVRecord record) {
    List<String> cells = new ArrayList<>(record.size());
    record.forEach(cell -> cells.add(Words.clean(cell)));
    return cells;
  }

  private static int filled(List<String> cells) {
    int count = 0;
    for (String cell : cells) {
      count += cell.isEmpty() ? 0 : 1;
    }
    return count;
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }
}
