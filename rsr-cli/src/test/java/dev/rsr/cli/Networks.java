package dev.rsr.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** Small datasets whose answers are known in closed form. */
final class Networks {
  /** The chance that s and t are apart: 1 - 0.9 * (1 - 0.2 * 0.3). */
  static final double FAILURE = 0.154;

  private Networks() {}

  /** Edge a from s to m, then b and c side by side from m to t, with a system.json for s and t. */
  static Path seriesParallel(Path parent) throws IOException {
    return seriesParallel(parent.resolve("net"), "a", "s");
  }

  static Path seriesParallel(Path folder, String firstEdge, String source) throws IOException {
    Files.createDirectories(folder);
    JsonMapper json = JsonMapper.shared();
    Files.writeString(
        folder.resolve("edges.json"),
        """
        {%s: {"from": %s, "to": "m"}, "b": {"from": "m", "to": "t"}, "c": {"from": "m", "to": "t"}}
        """
            .formatted(json.writeValueAsString(firstEdge), json.writeValueAsString(source)));
    Files.writeString(
        folder.resolve("probs.json"),
        """
        {%s: {"0": {"p": 0.1}, "1": {"p": 0.9}},
         "b": {"0": {"p": 0.2}, "1": {"p": 0.8}},
         "c": {"0": {"p": 0.3}, "1": {"p": 0.7}}}
        """
            .formatted(json.writeValueAsString(firstEdge)));
    json.writeValue(
        folder.resolve("system.json"),
        Map.of("type", "connectivity", "terminals", List.of(source, "t")));
    return folder;
  }
}
