package dev.rsr.engine.internal.search;

import dev.rsr.engine.SystemFunction;
import dev.rsr.engine.internal.run.RunData;
import dev.rsr.engine.internal.work.Call;
import java.util.List;

/**
 * A run, with what the search that ended it spent and the calls that it remembers. It is not {@code
 * checked} if it went on from references whose spot check was cut short.
 */
public record Findings(
    RunData run,
    SystemFunction function,
    List<Call> calls,
    long evaluations,
    double seconds,
    boolean checked) {}
