package dev.rsr.engine;

/** Better components gave a worse system, so no result of the method would be right. */
public final class NonMonotoneException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int[] worse;
  private final int[] better;

  /** Creates the exception from the two vectors that prove it. */
  public NonMonotoneException(String message, int[] worse, int[] better) {
    super(message);
    this.worse = worse.clone();
    this.better = better.clone();
  }

  /** Returns the vector that is nowhere above the other, and yet has the higher system state. */
  public int[] worseComponents() {
    return worse.clone();
  }

  /** Returns the vector that is nowhere below the other, and yet has the lower system state. */
  public int[] betterComponents() {
    return better.clone();
  }
}
