package dev.rsr.engine;

/** A system function that a lambda computes. */
record RuleFunction(int states, SystemFunction.Rule rule, boolean isCostly)
    implements SystemFunction {
  RuleFunction {
    if (states < 2) {
      throw new IllegalArgumentException("a system needs at least 2 states, not " + states);
    }
  }

  @Override
  public Evaluator newEvaluator() {
    return rule::evaluate;
  }
}
