package dev.rsr.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is saved and shown. */
final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "RUN",
      description = "Save the references in this folder. Stage 1 continues from what it holds.")
  @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a report: one page that needs no network.")
  @Nullable Path report;

  @Option(names = "--json", description = "Print the result as JSON in place of tables.")
  boolean json;

  @Option(
      names = "--cuts",
      paramLabel = "N",
      description = "List the N likeliest cuts of each threshold (default: 5).")
  int cuts = 5;

  void check() {
    Options.refuseIf(cuts < 0, "--cuts cannot be negative");
    if (out != null) {
      OutputPaths.checkFolder("--out", out);
    }
    if (report != null) {
      OutputPaths.checkPage("--report", report);
      Options.refuseIf(
          out != null
              && out.toAbsolutePath().normalize().startsWith(report.toAbsolutePath().normalize()),
          "--report needs a file of its own, apart from the folder of --out");
    }
  }
}
