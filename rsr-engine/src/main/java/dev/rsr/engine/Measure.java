package dev.rsr.engine;

/**
 * An estimate with its standard error.
 *
 * @param value NaN when the samples cannot tell; a ratio is infinite when no sample fell in its
 *     denominator
 * @param standardError NaN unless the value is finite
 */
public record Measure(double value, double standardError) {}
