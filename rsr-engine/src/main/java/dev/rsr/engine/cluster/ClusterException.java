package dev.rsr.engine.cluster;

/** The cluster itself failed: it cannot be reached, has stopped, or keeps losing its workers. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception, with a message that is fit for the user. */
  public ClusterException(String message, Throwable cause) {
    super(message, cause);
  }
}
