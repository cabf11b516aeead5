package undertone.streams.lsl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;

/** Where liblsl's calls leave their error code. For one thread. */
final class NativeError implements AutoCloseable {
  private final Memory code = new Memory(Integer.BYTES);

  /** To pass to a call. Some, such as {@code lsl_get_fullinfo}, write it only when they fail. */
  Pointer cleared() {
    code.setInt(0, 0);
    return code;
  }

  boolean succeeded() {
    return code.getInt(0) == 0;
  }

  /** Any fault but a timeout ends a connection. */
  boolean fatal() {
    return !succeeded() && code.getInt(0) != Liblsl.TIMEOUT;
  }

  @Override
  public void close() {
    code.close();
  }
}
