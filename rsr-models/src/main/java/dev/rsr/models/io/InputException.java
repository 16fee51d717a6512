package dev.rsr.models.io;

/**
 * Input that cannot be used. The message names the file, the place in it and the cause, and is fit
 * to show to a user as it is.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /**
   * Describes a fault.
   *
   * @param source the file, or whatever else the input came from
   * @param place where in the source, or empty if the fault lies with the whole of it
   * @param cause what is wrong, and what to do about it
   */
  public InputException(String source, String place, String cause) {
    super(source + (place.isEmpty() ? "" : ", " + place) + ": " + cause);
  }
}
