package undertone.dashboards.web;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.alarms.Alarm;

/** An alarm as the API gives it. */
record AlarmRow(
    long id,
    String rule,
    String kind,
    String stream,
    List<String> channels,
    String message,
    String raisedAt,
    double timeS,
    boolean acknowledged,
    @Nullable String clearedAt,
    double clearedS) {

  /** Something that happened to an alarm. */
  record Change(String at, String change, AlarmRow alarm) {
    static Change of(Alarm.Event event) {
      return new Change(event.at().toString(), event.change().word(), AlarmRow.of(event.alarm()));
    }
  }

  static AlarmRow of(Alarm alarm) {
    return new AlarmRow(
        alarm.id(),
        alarm.rule(),
        alarm.kind().word(),
        alarm.stream(),
        alarm.channels(),
        alarm.message(),
        alarm.raisedAt().toString(),
        alarm.timeS(),
        alarm.acknowledged(),
        Objects.toString(alarm.clearedAt(), null),
        alarm.clearedS());
  }
}
