package dev.rsr.engine;

/**
 * What one threshold's references said of Stage 2's samples, before any call of the function.
 *
 * @param threshold m, which parts the events S &le; m and S &gt; m
 * @param lowerReferences the number of lower references
 * @param upperReferences the number of upper references, over all groups
 * @param lower the share of samples known to have S &le; m
 * @param upper the share known to have S &gt; m
 * @param unclassified the rest
 * @param stop why Stage 1 ended
 */
public record ThresholdEstimate(
    int threshold,
    int lowerReferences,
    int upperReferences,
    double lower,
    double upper,
    double unclassified,
    Stop stop) {}
