package dev.rsr.engine.internal.estimate;

import dev.rsr.engine.Importance;
import dev.rsr.engine.Interval;
import dev.rsr.engine.StateEstimate;
import dev.rsr.engine.ThresholdEstimate;
import java.util.List;

/** The outcome of Stage 2; {@code Result} explains each field. */
public record Estimation(
    String backend,
    String device,
    long samples,
    List<StateEstimate> states,
    List<Interval> bounds,
    List<ThresholdEstimate> thresholds,
    List<Importance> importance,
    long evaluations,
    double seconds) {}
