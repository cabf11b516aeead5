package undertone.spectra;

/**
 * Input or a setting that cannot be used. The message is one line for the user: it names the cause
 * and the way out.
 */
public class BadInputException extends RuntimeException {
  /** A refusal with the line to show. */
  public BadInputException(String message) {
    super(message);
  }

  /** A refusal with the line to show, and the fault behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
