package dev.rsr.engine;

import org.jspecify.annotations.Nullable;

/** The system function threw, or returned a state that the system does not have. */
public final class SystemFunctionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int[] componentStates;

  /** Creates the exception for the vector at which the function failed. */
  public SystemFunctionException(String message, int[] componentStates, @Nullable Throwable cause) {
    super(message, cause);
    this.componentStates = componentStates.clone();
  }

  /** Returns the vector at which the function failed. */
  public int[] componentStates() {
    return componentStates.clone();
  }
}
