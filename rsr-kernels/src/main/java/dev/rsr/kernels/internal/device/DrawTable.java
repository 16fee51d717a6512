package dev.rsr.kernels.internal.device;

import dev.rsr.kernels.StateSpace;
import dev.rsr.kernels.internal.DrawPlan;

/**
 * A {@link DrawPlan} as one page: each component's first level and the number of levels, then salt,
 * flip and table offset for each coin, then the tables.
 */
final class DrawTable {
  private DrawTable() {}

  static int coinsOffset(StateSpace space) {
    return space.components() + 1;
  }

  static long[] encode(DrawPlan plan) {
    StateSpace space = plan.space;
    int tables = coinsOffset(space) + 3 * plan.salts.length;
    long[] page = new long[tables + plan.tails.length];
    for (int c = 0; c < space.components(); c++) {
      page[c] = space.firstLevel(c);
    }
    page[space.components()] = space.levels();
    for (int coin = 0, at = coinsOffset(space); coin < plan.salts.length; coin++, at += 3) {
      page[at] = plan.salts[coin];
      page[at + 1] = plan.flips[coin];
      page[at + 2] = (long) tables + plan.tableStarts[coin];
    }
    System.arraycopy(plan.tails, 0, page, tables, plan.tails.length);
    return page;
  }
}
