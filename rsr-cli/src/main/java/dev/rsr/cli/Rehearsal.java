package dev.rsr.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the usual commands in brief, so that the JVM can list the classes for its start-up cache. It
 * runs beside the folder {@code examples}, and writes only to the folder that it is given.
 */
final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "analyze examples/graph2 --samples 2048 --epsilon 0.01",
          "analyze examples/inputs/water",
          "search examples/graph1 --epsilon 0.01 --no-factor --out @run",
          "export @run --out @references",
          "estimate examples/graph1 --references @references --connect n14,n10 --samples 3e6 --json",
          "estimate examples/graph1 --references @run --samples 1024 --backend vector",
          "estimate --help");

  private Rehearsal() {}

  /** Exits with the status of the first command that fails. */
  public static void main(String[] args) {
    // A brief job on the back end vector would otherwise leave the Vector API out.
    System.setProperty("dev.rsr.vectorBits", "256");
    for (String command : COMMANDS) {
      Main.main(
          Arrays.stream(command.split(" ", -1))
              .map(
                  word ->
                      word.startsWith("@") ? Path.of(args[0], word.substring(1)).toString() : word)
              .toArray(String[]::new));
    }
  }
}
