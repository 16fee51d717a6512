package dev.rsr.models.io.formats;

import dev.rsr.engine.Components;
import dev.rsr.kernels.Distribution;
import dev.rsr.models.Network;
import dev.rsr.models.io.text.FolderWriter;
import dev.rsr.models.io.text.JsonValue;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a dataset as a folder of JSON files, with one line for each node, edge and component. */
public final class DatasetWriter {
  private DatasetWriter() {}

  public static void write(Contents contents, Path folder) {
    Map<String, FolderWriter.Content> files = new LinkedHashMap<>();
    Network network = contents.network();
    if (network != null) {
      files.put(
          DatasetReader.NODES,
          out -> object(out, network.nodes().stream().map(DatasetWriter::node), "}\n"));
      files.put(
          DatasetReader.EDGES,
          out -> object(out, network.edges().stream().map(DatasetWriter::edge), "}\n"));
    }
    files.put(DatasetReader.PROBS, out -> probabilities(out, contents.probabilities()));
    Supplier<JsonValue> system = contents.system();
    if (system != null) {
      files.put(DatasetReader.SYSTEM, out -> out.write(system.get().toJson() + "\n"));
    }
    FolderWriter.write(
        folder, files, name -> DatasetReader.FILES.contains(name.toLowerCase(Locale.ROOT)));
  }

  private static String node(Network.Node node) {
    return entry(node.name(), new TreeMap<>(node.attributes()));
  }

  private static String edge(Network.Edge edge) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("from", edge.from());
    fields.put("to", edge.to());
    fields.put("directed", edge.directed());
    new TreeMap<>(edge.attributes()).forEach(fields::putIfAbsent);
    return entry(edge.name(), fields);
  }

  private static String entry(String name, Map<String, Object> fields) {
    StringJoiner json = new StringJoiner(", ", JsonValue.quoted(name) + ": {", "}");
    fields.forEach(
        (field, value) ->
            json.add(
                JsonValue.quoted(field)
                    + ": "
                    + (value instanceof String text ? JsonValue.quoted(text) : value)));
    return json.toString();
  }

  private static void probabilities(Writer out, Probabilities probabilities) throws IOException {
    Distribution distribution = probabilities.components().distribution().orElseThrow();
    if (distribution.scenarios() == 1) {
      object(out, scenario(probabilities, distribution, 0), "}\n");
      return;
    }
    for (int s = 0; s < distribution.scenarios(); s++) {
      out.write((s == 0 ? "[" : ", ") + "{\"weight\": " + distribution.weight(s) + ", \"probs\": ");
      object(out, scenario(probabilities, distribution, s), "}}");
    }
    out.write("]\n");
  }

  private static Stream<String> scenario(
      Probabilities probabilities, Distribution distribution, int scenario) {
    Components components = probabilities.components();
    return IntStream.range(0, components.names().size())
        .mapToObj(
            c -> {
              String name = components.names().get(c);
              double[] ratios = probabilities.capacityRatios().get(name);
              StringJoiner states = new StringJoiner(", ", JsonValue.quoted(name) + ": {", "}");
              for (int state = 0; state < components.space().states(c); state++) {
                Map<String, Object> fields = new LinkedHashMap<>();
                fields.put("p", distribution.probability(scenario, c, state));
                if (ratios != null) {
                  fields.put(ProbabilityFile.RATIO, ratios[state]);
                }
                states.add(entry(Integer.toString(state), fields));
              }
              return states.toString();
            });
  }

  private static void object(Writer out, Stream<String> entries, String end) throws IOException {
    out.write("{\n");
    for (Iterator<String> lines = entries.iterator(); lines.hasNext(); ) {
      out.write("  " + lines.next() + (lines.hasNext() ? ",\n" : "\n"));
    }
    out.write(end);
  }
}
