package dev.rsr.cli;

import dev.rsr.models.Network;
import dev.rsr.models.io.Dataset;
import dev.rsr.models.io.Generators;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes synthetic datasets. */
@Command(name = "generate", description = "Write the dataset of a synthetic network.")
final class GenerateCommand {
  private GenerateCommand() {}

  static CommandLine parser(Terminal terminal) {
    return new CommandLine(new GenerateCommand())
        .addSubcommand(new Geometric(terminal))
        .addSubcommand(new Grid(terminal));
  }

  private abstract static class Shape implements Runnable {
    @Option(
        names = "--failure",
        paramLabel = "P",
        description = "Each edge's failure probability (default: 0.05).")
    double failure = 0.05;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The new dataset.")
    private Path out = Path.of("");

    private final Terminal terminal;

    Shape(Terminal terminal) {
      this.terminal = terminal;
    }

    abstract Dataset generate();

    @Override
    public final void run() {
      OutputPaths.checkFolder("--out", out);
      Dataset dataset = generate();
      dataset.write(out);
      dataset.warnings().forEach(terminal::message);
      Network network = dataset.network().orElseThrow();
      terminal.message(
          "wrote %d nodes and %d edges to %s"
              .formatted(network.nodes().size(), network.edges().size(), out));
    }
  }

  @Command(name = "geometric", description = "Random points in the unit square, joined when near.")
  private static final class Geometric extends Shape {
    @Option(names = "--nodes", paramLabel = "N", required = true, description = "The points.")
    private int nodes;

    @Option(
        names = "--radius",
        paramLabel = "R",
        required = true,
        description = "The longest edge.")
    private double radius;

    @Option(names = "--seed", paramLabel = "S", description = "The random seed (default: 1).")
    private long seed = 1;

    Geometric(Terminal terminal) {
      super(terminal);
    }

    @Override
    Dataset generate() {
      return Generators.geometric(nodes, radius, seed, failure);
    }
  }

  @Command(name = "grid", description = "A rectangular lattice.")
  private static final class Grid extends Shape {
    @Option(names = "--rows", paramLabel = "N", required = true, description = "Rows of nodes.")
    private int rows;

    @Option(names = "--columns", paramLabel = "N", required = true, description = "Nodes in a row.")
    private int columns;

    Grid(Terminal terminal) {
      super(terminal);
    }

    @Override
    Dataset generate() {
      return Generators.grid(rows, columns, failure);
    }
  }
}
