package dev.rsr.engine.internal.execution;

import dev.rsr.engine.Components;
import dev.rsr.engine.internal.function.SystemDefinition;
import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.References;
import dev.rsr.kernels.StateSpace;

/**
 * Prices work in rough nanoseconds of one core. Budgets count this and never the clock, so that a
 * seed gives one result on any machine. Only the ratios between the prices matter.
 */
public final class Work {
  public static final double SECOND = 1e9;

  /** One pair of nodes in an intersection of diagrams. */
  public static final double DIAGRAM_STEP = 40;

  public static final double WEIGHED_NODE = 6;

  /** One step of a draw's walk through a diagram. */
  public static final double WALKED_NODE = 6;

  /** A call of a costly function outweighs all else. */
  private static final double COSTLY_CALL = 1e6;

  /** A system's own boundary search, in calls. */
  public static final int OWN_SEARCH_CALLS = 4;

  private Work() {}

  /** Returns the price of one call, with getting its vector ready. */
  public static double call(SystemDefinition system) {
    return (system.isCostly() ? COSTLY_CALL : 100) + 16.0 * system.space().levels();
  }

  /** Returns the price of drawing one vector by itself, or of looking it up among references. */
  public static double row(StateSpace space) {
    return 300 + 2.0 * space.levels();
  }

  /** Returns the price of a search's own look-ups among the references, and of adding its find. */
  public static double lookUps(References references) {
    return 2 * row(references.space()) + 15.0 * (references.lowerCount() + references.upperCount());
  }

  /** Returns the price of drawing and classifying one plain sample at a threshold. */
  public static double classifiedSample(Components components, References references) {
    // A mixture draws each plane for each scenario, and a sampler draws component by component.
    int draws = Math.min(32, components.distribution().map(Distribution::scenarios).orElse(32));
    return 1 + 0.05 * draws * references.space().levels() + matchedSample(references);
  }

  /** Returns the price of classifying one plain sample that is drawn anyway. */
  public static double matchedSample(References references) {
    return 0.01 * (references.lowerCount() + references.upperCount()) + 0.03 * references.groups();
  }

  /** Returns the price for each plain sample of settling the share that references leave open. */
  public static double settledSample(SystemDefinition system, double openShare) {
    double byCalls = openShare * call(system);
    return system.evaluatesBlocks() ? Math.min(byCalls, blockSample(system)) : byCalls;
  }

  /** Returns the price for each sample of evaluating whole blocks. */
  public static double blockSample(SystemDefinition system) {
    return 1 + 0.1 * system.space().levels();
  }
}
