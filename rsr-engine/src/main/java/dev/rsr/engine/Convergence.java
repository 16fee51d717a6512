package dev.rsr.engine;

/**
 * One point of a threshold's history in Stage 1, measured on fresh samples.
 *
 * @param lowerReferences the lower references at that point
 * @param upperReferences the upper references, over all groups
 * @param samples the number of samples behind the three shares
 * @param lower the share classified as lower
 * @param upper the share classified as upper
 * @param unclassified the rest
 * @param evaluations the calls of the system function so far, for all thresholds
 * @param seconds the search's wall time so far, for all thresholds
 */
public record Convergence(
    int lowerReferences,
    int upperReferences,
    long samples,
    double lower,
    double upper,
    double unclassified,
    long evaluations,
    double seconds) {}
