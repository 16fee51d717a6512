package dev.rsr.engine;

/** A run is missing, damaged, too new, in use, or belongs to another system. */
public final class InvalidRunException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates the exception. */
  public InvalidRunException(String message) {
    super(message);
  }
}
