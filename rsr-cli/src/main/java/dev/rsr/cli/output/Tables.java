package dev.rsr.cli.output;

import static dev.rsr.cli.output.Format.count;
import static dev.rsr.cli.output.Format.probability;
import static dev.rsr.cli.output.Format.rough;

import dev.rsr.engine.Components;
import dev.rsr.engine.Cut;
import dev.rsr.engine.Importance;
import dev.rsr.engine.Interval;
import dev.rsr.engine.Measure;
import dev.rsr.engine.Result;
import dev.rsr.engine.StateEstimate;
import dev.rsr.engine.ThresholdEstimate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables that the terminal and the report both show. */
public final class Tables {
  private Tables() {}

  /** Returns each state's probability, or its bounds where the system function was not called. */
  public static Table states(Result result) {
    if (result.states().isEmpty()) {
      return new Table(
          "Bounds on the probability of each system state S (0 is the worst), as sampled",
          List.of("State", "At least", "At most"),
          IntStream.range(0, result.bounds().size())
              .mapToObj(state -> boundsRow(state, result.bounds().get(state)))
              .toList(),
          false);
    }
    return new Table(
        "Probability of each system state S (0 is the worst)",
        List.of("State", "Probability", "95% interval", "Std. error", "C.o.v."),
        result.states().stream().map(state -> stateRow(state, result.samples())).toList(),
        false);
  }

  /** Returns what the references of each threshold decide. */
  public static Table thresholds(Answer answer) {
    return new Table(
        answer.run().isFactored()
            ? "References, factored into " + count(answer.run().parts().size(), "part")
            : "References",
        List.of("Event", "Lower", "Upper", "Unclassified", "Stopped by"),
        answer.thresholds().stream().map(Tables::thresholdRow).toList(),
        true);
  }

  /** Returns the likeliest cuts of a threshold. */
  public static Table cuts(Answer answer, int threshold) {
    String event = Format.event(threshold);
    return new Table(
        answer.run().isMinimal(threshold)
            ? "Likeliest minimal cuts found for " + event
            : "Likeliest cuts found for " + event + " (not known to be minimal)",
        List.of("Probability", "Components"),
        answer.cuts().get(threshold).stream()
            .map(
                cut -> List.of(Format.digits(cut.probability(), 3), name(cut, answer.components())))
            .toList(),
        true);
  }

  /** Returns a threshold's importance measures, the greatest Birnbaum measure first. */
  public static Table importance(Result result, int threshold) {
    return new Table(
        "Importance for " + Format.event(threshold) + ", with standard errors",
        List.of("Birnbaum", "Fussell-Vesely", "Risk achievement", "Risk reduction", "Component"),
        result.importance().stream()
            .filter(importance -> importance.threshold() == threshold)
            .sorted(Comparator.comparingDouble(Tables::rank))
            .map(Tables::importanceRow)
            .toList(),
        true);
  }

  /** Returns a measure with its standard error in brackets. */
  public static String measure(Measure measure) {
    String value = Format.digits(measure.value(), 3);
    return Double.isFinite(measure.value()) && Double.isFinite(measure.standardError())
        ? value + " (" + rough(measure.standardError()) + ")"
        : value;
  }

  private static List<String> boundsRow(int state, Interval bounds) {
    return List.of(Integer.toString(state), probability(bounds.low()), probability(bounds.high()));
  }

  private static List<String> stateRow(StateEstimate state, long samples) {
    Interval interval = state.interval();
    boolean varies = state.count() > 0 && state.count() < samples;
    String estimate =
        varies
            ? probability(state.probability())
            : state.count() == 0
                ? "< " + probability(interval.high())
                : "> " + probability(interval.low());
    return List.of(
        Integer.toString(state.state()),
        estimate,
        probability(interval.low()) + " to " + probability(interval.high()),
        varies ? rough(state.standardError()) : "-",
        varies ? rough(state.cov()) : "-");
  }

  private static List<String> thresholdRow(ThresholdEstimate threshold) {
    return List.of(
        Format.event(threshold.threshold()),
        count(threshold.lowerReferences()),
        count(threshold.upperReferences()),
        rough(threshold.unclassified()),
        Format.stop(threshold.stop()));
  }

  private static List<String> importanceRow(Importance importance) {
    return List.of(
        measure(importance.birnbaum()),
        measure(importance.fussellVesely()),
        measure(importance.riskAchievement()),
        measure(importance.riskReduction()),
        importance.component());
  }

  private static double rank(Importance importance) {
    return -importance.birnbaum().value(); // NaN sorts last.
  }

  private static String name(Cut cut, Components components) {
    if (cut.atMost().isEmpty()) {
      return "(none: it happens with every component at its best)";
    }
    return cut.atMost().entrySet().stream()
        .map(
            entry ->
                components.space().states(components.indexOf(entry.getKey())) == 2
                    ? entry.getKey()
                    : entry.getKey() + " <= " + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}
