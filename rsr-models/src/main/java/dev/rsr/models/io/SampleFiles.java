package dev.rsr.models.io;

import dev.rsr.engine.Components;
import dev.rsr.kernels.Samples;
import dev.rsr.kernels.StateSpace;
import dev.rsr.models.io.text.Limit;
import dev.rsr.models.io.text.Numbers;
import dev.rsr.models.io.text.Place;
import dev.rsr.models.io.text.Table;
import dev.rsr.models.io.text.TextFiles;
import dev.rsr.models.io.text.Words;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The user's own samples, as CSV: a column for each component, in any order, and a row of states
 * for each sample. Other columns are left out. The file is streamed and kept only as packed bits.
 */
public final class SampleFiles {
  private static final int BLOCK = 1024;

  private final Components components;
  private final StateSpace space;

  /** Component indices by a name without case and punctuation; -1 where two share it. */
  private final Map<String, Integer> byKey = new HashMap<>();

  private final List<Samples> blocks = new ArrayList<>();
  private int count;

  private SampleFiles(Components components) {
    this.components = components;
    space = components.space();
    for (int c = 0; c < space.components(); c++) {
      byKey.merge(Words.key(components.names().get(c)), c, (_, _) -> -1);
    }
    byKey.remove("");
  }

  /**
   * Reads samples of these components.
   *
   * @throws InputException if a column is missing, or a cell is not a state of its component
   */
  public static Samples read(Path csv, Components components) {
    return read(csv, components, ReadOptions.defaults());
  }

  /** As {@link #read(Path, Components)}; of the options, only the encoding applies. */
  public static Samples read(Path csv, Components components, ReadOptions options) {
    SampleFiles reader = new SampleFiles(components);
    // A misread heading matches no component and is refused, so warnings add nothing.
    new TextFiles(options, _ -> {}).stream(csv, text -> reader.readRows(text, Place.of(csv)));
    if (reader.count == 0) {
      throw Place.of(csv).error("there are no samples below the header");
    }
    Samples samples = Samples.create(reader.space, reader.count);
    for (int i = 0; i < reader.count; i++) {
      samples.set(i, reader.blocks.get(i / BLOCK).row(i % BLOCK));
    }
    return samples;
  }

  private void readRows(Reader text, Place source) throws IOException {
    Table table = Table.open(text, source, this::shareOfComponents);
    int[] columns = columns(table.header(), table.headerPlace());
    int[] states = new int[columns.length];
    long[] row = new long[space.words()];
    table.forEachRow(
        (place, cells) -> {
          for (int c = 0; c < states.length; c++) {
            states[c] = state(cells.get(columns[c]), c, place);
          }
          if (count % BLOCK == 0) {
            Limit.SAMPLE_BYTES.check((long) count * Math.max(1, row.length) * Long.BYTES, place);
            blocks.add(Samples.create(space, BLOCK));
          }
          space.pack(states, row);
          blocks.getLast().set(count++ % BLOCK, row);
        });
  }

  private double shareOfComponents(List<String> headings) {
    long found =
        headings.stream().mapToInt(this::componentOf).filter(c -> c >= 0).distinct().count();
    return (double) found / space.components();
  }

  private int componentOf(String heading) {
    int exact = components.indexOf(heading);
    return exact >= 0 ? exact : byKey.getOrDefault(Words.key(heading), -1);
  }

  private int[] columns(List<String> headings, Place header) {
    int[] columns = new int[space.components()];
    Arrays.fill(columns, -1);
    List<String> unused = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      String heading = headings.get(column);
      int c = componentOf(heading);
      if (c >= 0 && columns[c] >= 0) {
        throw header.error("two columns are for " + Words.quote(components.names().get(c)));
      } else if (c >= 0) {
        columns[c] = column;
      } else if (Words.key(heading).matches("count|.*(weight|freq|prob).*")) {
        throw header.error(
            "all samples count alike, so " + Words.quote(heading) + " cannot be used; remove it");
      } else {
        unused.add(heading);
      }
    }
    List<String> missing =
        IntStream.range(0, columns.length)
            .filter(c -> columns[c] < 0)
            .mapToObj(components.names()::get)
            .toList();
    if (!missing.isEmpty()) {
      throw header.error(
          "every component needs a column, but there is none for "
              + Words.list(missing)
              + Words.nearest(missing.getFirst(), unused, 2)
                  .map(heading -> "; is " + Words.quote(heading) + " meant to be it?")
                  .orElse(""));
    }
    return columns;
  }

  private int state(String cell, int component, Place row) {
    // Nearly every cell is one digit.
    double state =
        cell.length() == 1 && cell.charAt(0) >= '0' && cell.charAt(0) <= '9'
            ? cell.charAt(0) - '0'
            : Numbers.STANDARD.parse(cell, row).orElse(-1);
    if (state < 0 || state >= space.states(component) || state != (int) state) {
      throw row.at(Words.quote(components.names().get(component)))
          .error(
              "expected a state from 0 to %s, found %s"
                  .formatted(space.states(component) - 1, Words.quote(cell)));
    }
    return (int) state;
  }
}
