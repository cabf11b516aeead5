package undertone.app.faults;

/** A run that began with good input and could not finish. The message is one line for the user. */
public final class RunFailedException extends RuntimeException {
  public RunFailedException(String message) {
    super(message);
  }

  public RunFailedException(String message, Throwable cause) {
    super(message, cause);
  }
}
