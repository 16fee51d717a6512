package dev.rsr.bench;

import dev.rsr.bench.harness.ChildJvm;
import dev.rsr.bench.harness.Effort;
import dev.rsr.bench.harness.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the sections of a mode. A section that fails does not stop the others. */
@Command(
    name = "rsr-bench/run",
    description = "Prints each section's tables, and writes them with plots and JMH's JSON.",
    footerHeading = "%nModes and their sections:%n")
public final class Main implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "MODE", description = "One of the modes below.")
  private Mode mode = Mode.QUICK;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FOLDER",
      description = "Where to write: jmh-results, or target/bench-smoke for smoke.")
  private @Nullable Path folder;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Runs the sections whose names start so. Other sections' files stay.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private Main() {}

  /** Exits with 1 if a section failed, and with 2 for a bad command line. */
  public static void main(String[] arguments) {
    CommandLine command = new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true);
    command.getCommandSpec().usageMessage().footer(Mode.help());
    System.exit(command.execute(arguments));
  }

  @Override
  public Integer call() {
    for (String name : only) {
      if (mode.sections().stream().noneMatch(section -> section.matches(name))) {
        System.err.println("There is no section '" + name + "' among " + mode.sections() + ".");
        return 2;
      }
    }
    mode.effort().select();
    Path out = folder != null ? folder : Folders.results();
    List<Section> failed = new ArrayList<>();
    long start = System.nanoTime();
    for (Section section : mode.sections()) {
      if (only.isEmpty() || only.stream().anyMatch(section::matches)) {
        System.err.printf("== %s (at %.0f s)%n", section, (System.nanoTime() - start) / 1e9);
        try {
          run(section, out);
        } catch (RuntimeException e) {
          e.printStackTrace(System.err);
          failed.add(section);
        }
      }
    }
    System.err.printf("Wrote %s in %.0f s.%n", out, (System.nanoTime() - start) / 1e9);
    if (!failed.isEmpty()) {
      System.err.println("Failed: " + failed);
    }
    return failed.isEmpty() ? 0 : 1;
  }

  /** A JVM for each section makes its figures the same alone as among the others. */
  private static void run(Section section, Path out) {
    if (Effort.isSmoke() && section.jvmFlags().isEmpty()) {
      section.write(out);
    } else {
      ChildJvm.run(section.jvmFlags(), Section.class, section.name(), out.toString());
    }
  }
}
