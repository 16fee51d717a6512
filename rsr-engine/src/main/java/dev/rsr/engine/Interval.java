package dev.rsr.engine;

/**
 * A range of probabilities, ends included.
 *
 * @param low the lower end
 * @param high the upper end
 */
public record Interval(double low, double high) {}
