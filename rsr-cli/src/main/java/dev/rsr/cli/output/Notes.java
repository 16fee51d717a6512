package dev.rsr.cli.output;

import static dev.rsr.cli.output.Format.count;
import static dev.rsr.cli.output.Format.rough;

import dev.rsr.engine.Result;
import dev.rsr.engine.StateEstimate;
import dev.rsr.engine.ThresholdEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The sentences that go with the tables. */
public final class Notes {
  private Notes() {}

  /** Returns what a reader must know so as not to misread the figures. */
  public static List<String> of(Answer answer) {
    List<String> notes = new ArrayList<>();
    answer.thresholds().forEach(threshold -> noteLimit(answer, threshold, notes));
    Result result = answer.result();
    if (result != null) {
      noteSampledBounds(result, notes);
      noteUnseenStates(result, notes);
      answer.targetCov().ifPresent(target -> noteMissedTarget(result, target, notes));
    }
    return notes;
  }

  /** Returns the caveat that goes with an infinite importance measure, if there is one. */
  public static Optional<String> onImportance(Result result) {
    boolean infinite =
        result.importance().stream()
            .anyMatch(entry -> Double.isInfinite(entry.riskReduction().value()));
    return infinite
        ? Optional.of(
            "An infinite risk reduction says that no sample had the event with that component at"
                + " its best. More samples may show it to be finite.")
        : Optional.empty();
  }

  /** Returns what the answer cost, beside the cost of crude Monte Carlo. */
  public static List<String> effort(Answer answer) {
    List<String> lines = new ArrayList<>();
    Result result = answer.result();
    if (result == null || answer.searchSeconds() > 0) {
      lines.add(
          "Stage 1: %s of the system function, %s s%s."
              .formatted(
                  count(answer.searchEvaluations(), "call"),
                  rough(answer.searchSeconds()),
                  result == null ? ", over all searches of this run" : ""));
    }
    if (result == null) {
      return lines;
    }
    lines.add(
        "Stage 2: %s, %s, %s s on %s (%s), seed %d."
            .formatted(
                count(result.samples(), "sample"),
                count(result.estimateEvaluations(), "call"),
                rough(result.estimateSeconds()),
                result.backend(),
                result.device(),
                result.seed()));
    if (!result.states().isEmpty()) {
      long earlier = answer.run().evaluations() - result.searchEvaluations();
      lines.add(
          "Calls made: %s%s. Crude Monte Carlo needs %s for the same precision."
              .formatted(
                  count(result.searchEvaluations() + result.estimateEvaluations()),
                  earlier > 0 ? ", after " + count(earlier) + " in earlier searches" : "",
                  count(result.samples())));
    }
    return lines;
  }

  private static void noteLimit(Answer answer, ThresholdEstimate threshold, List<String> notes) {
    String reason =
        switch (threshold.stop()) {
          case EPSILON, IMPORTED -> "";
          case CANCELLED, UNFINISHED -> "was not finished";
          case MAX_REFERENCES, MAX_EVALUATIONS, TIME_LIMIT ->
              "stopped at --" + Format.stop(threshold.stop());
        };
    if (reason.isEmpty()) {
      return;
    }
    Result result = answer.result();
    String consequence =
        result == null || result.states().isEmpty()
            ? "A further search can lower that."
            : "The estimate still holds: the system function decided those samples.";
    double open = Double.isNaN(threshold.unclassified()) ? 1 : threshold.unclassified();
    notes.add(
        "Stage 1 for %s %s, with a probability of %s unclassified. %s"
            .formatted(Format.event(threshold.threshold()), reason, rough(open), consequence));
  }

  /** Tight bounds look more certain than they are. */
  private static void noteSampledBounds(Result result, List<String> notes) {
    if (!result.states().isEmpty()) {
      return;
    }
    double samples = (double) result.samples();
    double error =
        result.bounds().stream()
            .flatMapToDouble(bounds -> DoubleStream.of(bounds.low(), bounds.high()))
            .map(share -> Math.sqrt(Math.max(share * (1 - share), 1 / samples) / samples))
            .max()
            .orElse(0);
    notes.add(
        "The bounds are shares of %s, with standard errors of up to %s."
            .formatted(count(result.samples(), "sample"), rough(error)));
  }

  private static void noteUnseenStates(Result result, List<String> notes) {
    for (StateEstimate state : result.states()) {
      if (state.count() == 0) {
        notes.add(
            ("State %d was not seen in %s. That does not prove it impossible:"
                    + " with 95%% confidence, its probability is below %s.")
                .formatted(
                    state.state(),
                    count(result.samples(), "sample"),
                    Format.probability(state.interval().high())));
      }
    }
  }

  private static void noteMissedTarget(Result result, double target, List<String> notes) {
    double worst = result.states().stream().mapToDouble(StateEstimate::cov).max().orElse(0);
    if (worst <= target) {
      return;
    }
    String outlook =
        Double.isFinite(worst)
            ? "the rarest state's c.o.v. is %s, and about %s samples would do"
                .formatted(
                    Format.digits(worst, 3), rough(result.samples() * Math.pow(worst / target, 2)))
            : "a state that is never seen has no c.o.v";
    notes.add(
        "--target-cov was not reached in %s: %s."
            .formatted(count(result.samples(), "sample"), outlook));
  }
}
