package dev.rsr.cli;

import dev.rsr.cli.output.CsvOutput;
import dev.rsr.cli.output.Findings;
import dev.rsr.cli.output.JsonOutput;
import dev.rsr.cli.output.Notes;
import dev.rsr.cli.output.TextOutput;
import dev.rsr.cli.report.Report;
import dev.rsr.engine.Analysis;
import dev.rsr.engine.Components;
import dev.rsr.engine.InvalidRunException;
import dev.rsr.engine.Run;
import dev.rsr.engine.cluster.Cluster;
import dev.rsr.models.io.Dataset;
import dev.rsr.models.io.ReadOptions;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The course that analyze, search, estimate and curve share: check, read, compute, show. */
abstract class AnalysisCommand implements Runnable {
  @Mixin final DatasetOptions input = new DatasetOptions();
  @Mixin final SystemOptions system = new SystemOptions();
  @Mixin final ExecutionOptions execution = new ExecutionOptions();
  @Mixin final OutputOptions output = new OutputOptions();
  @Spec private @Nullable CommandSpec spec;

  final Terminal terminal;
  private final Interruption interruption;
  private final Set<String> warnings = new LinkedHashSet<>();

  AnalysisCommand(Terminal terminal, Interruption interruption) {
    this.terminal = terminal;
    this.interruption = interruption;
  }

  /** Refuses options that make no sense together, before anything is read. */
  abstract void check();

  /** Sets the command's own options and reads its own files, and returns the long work. */
  abstract Supplier<Findings> prepare(
      Analysis analysis, Dataset dataset, SystemOptions.@Nullable Choice choice);

  /** Reads the dataset, and passes on what its reader warns of. */
  Dataset read(ReadOptions options) {
    Dataset dataset = Dataset.read(input.paths, options);
    dataset.warnings().forEach(this::warn);
    return dataset;
  }

  /** Shows a warning once, and keeps it for the report. */
  final synchronized void warn(String warning) {
    if (warnings.add(warning)) {
      terminal.message(warning);
    }
  }

  /** Returns whether the system function may be called. */
  boolean callsSystem() {
    return true;
  }

  @Override
  public final void run() {
    system.check();
    execution.check();
    check();
    output.check();
    execution.warmUp();

    Dataset dataset = read(input.readOptions());
    Components components = dataset.components();
    SystemOptions.Choice choice =
        callsSystem() || system.isGiven() ? system.choose(dataset, this::warn) : null;
    Analysis analysis =
        choice != null && callsSystem()
            ? Analysis.of(components, choice.function())
            : Analysis.withoutSystem(components);
    analysis.listener(terminal::progress).cancelWhen(interruption::isRequested);
    analysis.warnings(this::warn);
    execution.configure(analysis);

    Findings findings = compute(analysis, prepare(analysis, dataset, choice));
    if (output.json) {
      JsonOutput.print(findings, terminal.out());
    } else {
      TextOutput.print(findings, terminal.out());
    }
    terminal.out().flush();
    Notes.of(findings).forEach(terminal::message);
    if (output.csv != null) {
      CsvOutput.write(findings, output.csv);
      terminal.message("wrote the tables to " + output.csv);
    }
    if (output.report != null) {
      writeReport(output.report, findings, choice);
    }
  }

  /** Has Stage 1 continue from {@code --out} and save to it, and says so if the work fails. */
  final Supplier<Findings> saving(Analysis analysis, Supplier<Findings> work) {
    Path folder = output.out;
    if (folder == null) {
      return work;
    }
    analysis.saveTo(folder);
    interruption.allowTimeToSave();
    return () -> {
      try {
        return work.get();
      } catch (InvalidRunException | UncheckedIOException e) {
        throw e;
      } catch (RuntimeException | OutOfMemoryError e) {
        if (!Run.existsIn(folder)) {
          throw e;
        }
        throw new Failure.Explained(
            "The run is saved in " + folder + "; the same --out continues from it.", e);
      }
    };
  }

  private Findings compute(Analysis analysis, Supplier<Findings> work) {
    try (Cluster cluster = execution.connect()) {
      if (cluster != null) {
        analysis.cluster(cluster);
      }
      return work.get();
    }
  }

  private void writeReport(Path file, Findings findings, SystemOptions.@Nullable Choice choice) {
    String command =
        RepeatCommand.of(
            Objects.requireNonNull(spec).commandLine().getParseResult(),
            findings.answers().getFirst());
    Report.Context context =
        new Report.Context(
            input.name(),
            choice == null ? "" : choice.definition(),
            choice == null ? List.of() : choice.terminals(),
            RsrCommand.version(),
            command,
            Objects.requireNonNull(spec)
                .commandLine()
                .getParseResult()
                .hasMatchedOption("--time-limit"),
            List.copyOf(warnings));
    Report.write(file, findings, context);
    terminal.message("wrote the report to " + file);
  }
}
