package undertone.dashboards.alarms;

import java.util.List;

/** A technical condition of a whole stream. */
final class StreamFault extends Watch {
  private String message = "";

  StreamFault(String name) {
    super(name, Alarm.Kind.TECHNICAL, List.of());
  }

  /** An empty message ends the fault. */
  void set(String newMessage) {
    message = newMessage;
    broken.set(0, !newMessage.isEmpty());
  }

  @Override
  String message() {
    return message;
  }

  @Override
  boolean restore(Alarm alarm) {
    set(alarm.message());
    return true;
  }
}
