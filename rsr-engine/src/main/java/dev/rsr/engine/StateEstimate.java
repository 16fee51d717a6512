package dev.rsr.engine;

/**
 * The probability of one system state.
 *
 * @param state the system state
 * @param count the samples in that state
 * @param probability their share of all samples
 * @param standardError {@code sqrt(p (1 - p) / samples)}
 * @param cov the standard error over the probability; infinite when the state was not seen
 * @param interval the Clopper-Pearson 95% interval, which holds at 0 and 1 too
 */
public record StateEstimate(
    int state,
    long count,
    double probability,
    double standardError,
    double cov,
    Interval interval) {}
