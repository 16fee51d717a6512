package dev.rsr.kernels;

/** A back end cannot run here, or its device failed. The message says why and what to do. */
public final class BackendException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception. */
  public BackendException(String message) {
    super(message);
  }

  /** Creates the exception with its cause. */
  public BackendException(String message, Throwable cause) {
    super(message, cause);
  }
}
